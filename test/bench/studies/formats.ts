import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../../support/command';
import { inTurn } from '../inTurn';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';

const FORMATS = ['json', 'csv', 'tsv', 'xml', 'table', 'csv-safe', 'application/json', 'simple'];

/** A million rows in each format that is written while they come. */
export function formats(runs: number): Promise<boolean> {
  return inFolder(async folder => {
    const file = path.join(folder, 'pairs.ttl');
    writeFileSync(
      file,
      Array.from({ length: 1000 }, (_, n) => `<urn:it> <urn:left> <urn:item:${n}> ; <urn:right> ${n} .\n`).join(''),
    );
    const args = [file, '-q', 'SELECT ?left ?right { <urn:it> <urn:left> ?left ; <urn:right> ?right }'];
    const outcomes = await inTurn(
      runs,
      FORMATS.map(format => async () => {
        const timing = await timeProcess(MAPLESS, [...args, '-t', format]);
        assert.equal(timing.output.match(/urn:item:/gu)?.length, 1_000_000);
        return timing;
      }),
    );
    const print = printTable('Format', 'Total ms', 'Peak MiB', '÷ json');
    outcomes.forEach(({ ms, peakMiB, ratio }, at) =>
      print(FORMATS[at], Math.round(ms), Math.round(peakMiB), ratio.toFixed(2)),
    );
    return printVerdict('\nAgainst SPARQL JSON, at worst', Math.max(...outcomes.map(({ ratio }) => ratio)), 1.3);
  });
}
