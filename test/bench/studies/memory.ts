import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { inFolder } from '../../support/command';
import { startServer } from '../startServer';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';

const BASE = 'http://large.test/';
const HEAP_MIB = 128;

function* lines(count: number, lineOf: (n: number) => string): Generator<string> {
  for (let start = 0; start < count; start += 1000) {
    yield Array.from({ length: 1000 }, (_, at) => `${lineOf(start + at)} .\n`).join('');
  }
}

/** What one very large document costs. */
export function memory(): Promise<boolean> {
  return inFolder(async folder => {
    const write = (name: string, text: Iterable<string>): Promise<void> => writeFile(path.join(folder, name), text);
    await write(
      'dump.nt',
      lines(
        1_400_000,
        n => `<${BASE}dump#item${n}> <${BASE}${n % 2000 ? 'note' : 'rare'}> "${`${n} `.padEnd(68, 'text ')}"`,
      ),
    );
    await write(
      'links.nt',
      lines(1_000_000, n => `<${BASE}links> <${BASE}lists> <${BASE}items/${n}>`),
    );
    await write(
      'members.nt',
      lines(1_000_000, n => `<${BASE}members> <http://www.w3.org/ns/ldp#contains> <${BASE}items/${n}>`),
    );
    const { proxy, stop } = await startServer(['folder', folder, '--base', BASE]);
    const print = printTable('Document', 'Total ms', 'Peak MiB');
    async function count(name: string, predicate: string, expected: number, nodeArgs: string[] = []): Promise<number> {
      const query = `SELECT (COUNT(*) AS ?n) { ?s <${BASE}${predicate}> ?o }`;
      const args = [BASE + name, '-q', query, '-t', 'csv', '--proxy', proxy, '--max-documents', '1'];
      // Where there are links, the bound ends the walk once all of them wait.
      const { output, totalMs, peakMiB } = await timeProcess(MAPLESS, args, {
        nodeArgs,
        status: name === 'dump' ? 0 : 3,
      });
      assert.equal(output, `n\r\n${expected}\r\n`);
      print(name, Math.round(totalMs), Math.round(peakMiB));
      return peakMiB;
    }
    try {
      await count('dump', 'rare', 700, [`--max-old-space-size=${HEAP_MIB}`]);
      const peaks = [await count('links', 'lists', 1_000_000), await count('members', 'lists', 0)];
      console.log(`\nThe dump of 190 MB is answered with a heap of ${HEAP_MIB} MiB`);
      return printVerdict('MB for a million links, at worst', (Math.max(...peaks) * 2 ** 20) / 1e6, 500);
    } finally {
      stop();
    }
  });
}
