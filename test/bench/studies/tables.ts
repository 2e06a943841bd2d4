// Whether the time for the table of --values grows in step with its rows.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../../support/command';
import { times } from '../../support/mockEndpoint';
import { inTurn } from '../inTurn';
import { printTable, printVerdict } from '../table';
import type { ITiming } from '../timeProcess';
import { MAPLESS, timeProcess } from '../timeProcess';

const SIZES = [10_000, 100_000];
const ENRICH = 'SELECT ?coin ?name { ?mint <urn:name> ?name }';

interface IWorkload {
  header: string;
  row(at: number): string;
  query: string;
}

/** Each gives one row for each row of its table. */
const WORKLOADS: Record<string, IWorkload> = {
  csv: { header: 'coin,mint,note', row: at => `coin-${at},urn:mint:${at},"a ""fine"", old coin"`, query: ENRICH },
  gaps: {
    header: 'coin;mint',
    row: at => `coin-${at};${at % 2 === 0 ? `urn:mint:${at}` : ''}`,
    query: 'SELECT * { OPTIONAL { ?mint <urn:name> ?name } }',
  },
  results: { header: '?coin\t?mint', row: at => `"coin-${at}"@en\t<urn:mint:${at}>`, query: ENRICH },
};

function timeTable({ header, row, query }: IWorkload, size: number): Promise<ITiming> {
  return inFolder(async folder => {
    const [table, data] = ['table.txt', 'mints.nt'].map(name => path.join(folder, name));
    writeFileSync(table, `${header}\n${times(size, row)}\n`);
    writeFileSync(
      data,
      times(size, at => `<urn:mint:${at}> <urn:name> "Mint ${at}" .`),
    );
    const timing = await timeProcess(MAPLESS, [data, '--values', table, '-t', 'csv', '-q', query]);
    assert.equal(timing.output.match(/^coin-/gmu)?.length, size);
    return timing;
  });
}

export async function tables(runs: number, isChosen: (part: string) => boolean): Promise<boolean> {
  const print = printTable('Workload', ...SIZES.map(size => `ms for ${size}`), 'Peak MiB', 'Ratio');
  const ratios: number[] = [];
  for (const [name, workload] of Object.entries(WORKLOADS).filter(([part]) => isChosen(part))) {
    const [small, large] = await inTurn(
      runs,
      SIZES.map(size => () => timeTable(workload, size)),
    );
    print(name, ...[small.ms, large.ms, large.peakMiB].map(Math.round), large.ratio.toFixed(2));
    ratios.push(large.ratio);
  }
  return printVerdict('\nThe time for ten times the rows, at worst', Math.max(...ratios), 10);
}
