import assert from 'node:assert/strict';
import { inTurn } from '../inTurn';
import { startScript } from '../startServer';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';

const OPEN_REQUESTS = '64';
const QUERY =
  'PREFIX : <urn:small:> SELECT ?person ?name ?city { ?person :knows ?friend . ?friend :name ?name ; :city ?city }';

export const SIZES = [4000, 18_000];

/** The arguments of the command, for the server at this URL. */
export function smallDocumentsArguments(url: string): string[] {
  return [`${url}0`, '-q', QUERY, '-t', 'json', '--host-concurrency', OPEN_REQUESTS];
}

/** Documents so small that the cost of each request, link and row is all there is. */
export async function smallDocuments(runs: number): Promise<boolean> {
  const print = printTable('Documents', 'Rows', 'Total ms', 'Peak MiB', 'Floor ms', 'Floor MiB', 'Ratio');
  const ratios: number[] = [];
  for (const count of SIZES) {
    const { url, stop } = await startScript(require.resolve('../small/server'), String(count));
    const crawl = [`${url}0`, 'urn:small:knows', OPEN_REQUESTS];
    try {
      const [documents, triples] = (await timeProcess(require.resolve('../small/floor'), crawl)).output
        .split(' ')
        .map(Number);
      let rows = 0;
      const [floor, own] = await inTurn(runs, [
        () => timeProcess(require.resolve('../small/floor'), crawl),
        async () => {
          const timing = await timeProcess(MAPLESS, smallDocumentsArguments(url));
          rows = JSON.parse(timing.output).results.bindings.length;
          assert.deepEqual([documents, rows], [count, triples]);
          return timing;
        },
      ]);
      print(count, rows, ...[own.ms, own.peakMiB, floor.ms, floor.peakMiB].map(Math.round), own.ratio.toFixed(2));
      ratios.push(own.ratio);
    } finally {
      stop();
    }
  }
  return printVerdict('\nAgainst the floor, at worst', Math.max(...ratios), 1.15);
}
