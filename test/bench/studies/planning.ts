import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../../support/command';
import type { Shape } from '../../support/largeQueries';
import { CHAINS, dataFor, NESTINGS, queryOf, STACKED } from '../../support/largeQueries';
import { inTurn } from '../inTurn';
import { printTable, printVerdict } from '../table';
import type { ITiming } from '../timeProcess';
import { MAPLESS, timeProcess } from '../timeProcess';

const KINDS: [shapes: Record<string, Shape>, kind: string, size: number][] = [
  [CHAINS, 'chain', 2000],
  [STACKED, 'chain', 300],
  [NESTINGS, 'nesting', 200],
];

/** Long and deep queries over one small document, each beside the same shape at a tenth of the size. */
export function planning(runs: number, isChosen: (name: string) => boolean): Promise<boolean> {
  return inFolder(async folder => {
    const [data, query] = ['data.ttl', 'query.rq'].map(name => path.join(folder, name));
    const time = async (shape: Shape, size: number): Promise<ITiming> => {
      const [pattern, n] = shape(size);
      writeFileSync(data, dataFor(size));
      writeFileSync(query, queryOf(pattern));
      const timing = await timeProcess(MAPLESS, [data, '-f', query, '-t', 'csv']);
      assert.equal(Number(timing.output.split('\r\n')[1]), n);
      return timing;
    };
    const print = printTable('Query'.padEnd(42), 'Size', 'A tenth, ms', 'Whole, ms', 'Growth');
    let worst = 0;
    for (const [shapes, kind, size] of KINDS) {
      for (const [name, shape] of Object.entries(shapes).filter(([each]) => isChosen(each))) {
        const [small, large] = await inTurn(runs, [() => time(shape, size / 10), () => time(shape, size)]);
        print(`${kind}: ${name}`, size, Math.round(small.ms), Math.round(large.ms), large.ratio.toFixed(1));
        worst = Math.max(worst, large.ratio);
      }
    }
    return printVerdict('\nGrowth at ten times the size, at worst', worst, 10);
  });
}
