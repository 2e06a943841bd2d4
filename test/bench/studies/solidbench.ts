import type { IReport } from '@mapless/query-sparql';
import { readFileSync } from 'node:fs';
import * as path from 'node:path';
import { cases, DATA, judge, missing } from '../../cases/solidbench';
import { rowsOfJson } from '../../reference';
import { inFolder } from '../../support/command';
import { missingShared, sharedPath } from '../../support/shared';
import { startServer } from '../startServer';
import { printTable } from '../table';
import { timeProcess } from '../timeProcess';

const SOLID = require.resolve('@mapless/query-sparql-solid/launch.js');

/** SolidBench's queries over its pods. Each must have every row that links lead to. */
export async function solidbench(): Promise<boolean> {
  if (missing) {
    console.log(`skipped, ${missingShared(missing)}`);
    return true;
  }
  const { proxy, stop } = await startServer(['graphs', sharedPath(DATA)!]);
  const print = printTable('Query', 'Requests', 'Rows', 'Of', 'Total ms', 'Answer');
  let allRight = true;
  try {
    for (const test of cases()) {
      await inFolder(async folder => {
        const file = path.join(folder, 'report.json');
        const args = ['--proxy', proxy, '-t', 'json', '--report', file, '-q', test.query];
        const { output, totalMs } = await timeProcess(SOLID, args);
        const { requests } = JSON.parse(readFileSync(file, 'utf8')) as IReport;
        const { found, whole, isRight } = judge(test, rowsOfJson(output));
        allRight &&= isRight;
        print(test.name, requests, found, whole, Math.round(totalMs), isRight ? 'right' : 'WRONG');
      });
    }
  } finally {
    stop();
  }
  return allRight;
}
