// Whether memory grows with the number of rows that go to a reader who is slower than the engine.
import { documentsWeb, serveWeb } from '@mapless/web';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';

export async function slowReader(): Promise<boolean> {
  const values = [...Array(4000).keys()].join();
  const server = await serveWeb(documentsWeb({ pairs: `<#it> <left> ${values} ; <right> ${values} .` }));
  const print = printTable('Rows', 'Peak MiB');
  const peaks: number[] = [];
  for (const rows of [1_000_000, 4_000_000, 16_000_000]) {
    const query = `SELECT * { <pairs#it> <left> ?left ; <right> ?right } LIMIT ${rows}`;
    const args = ['-b', server.url, '-t', 'csv', query];
    const { peakMiB, output } = await timeProcess(MAPLESS, args, { pauseMs: 25 });
    if (output.split('\n').length !== rows + 2) {
      throw new Error(`The answer does not have ${rows} rows`);
    }
    peaks.push(peakMiB);
    print(rows, peakMiB.toFixed(0));
  }
  await server.close();
  console.log();
  // Peaks differ with the moments at which V8 collects. Over this span, even one byte kept for each row would show.
  return printVerdict('Peak memory for sixteen times the rows', peaks[2] / peaks[0], 1.1);
}
