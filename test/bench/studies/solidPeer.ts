import { cases, DATA, judge, missing } from '../../cases/solidbench';
import { rowsOfJson } from '../../reference';
import { missingShared, sharedPath } from '../../support/shared';
import { installPeer } from '../peer';
import { startServer } from '../startServer';
import { printTable } from '../table';
import { timeProcess } from '../timeProcess';

const SOLID = require.resolve('@mapless/query-sparql-solid/launch.js');
const PEER_MS = 10_000;

/** SolidBench without latency, beside Comunica's engine for Solid. Each query runs once. */
export async function solidPeer(): Promise<boolean> {
  if (missing) {
    console.log(`skipped, ${missingShared(missing)}`);
    return true;
  }
  const { description, script } = installPeer('-solid');
  console.log(`The peer is ${description}, stopped after ${PEER_MS} ms`);
  const { proxy, stop } = await startServer(['graphs', sharedPath(DATA)!]);
  const print = printTable('Query', 'Mapless ms', 'Peer ms');
  let isRight = true;
  try {
    for (const test of cases()) {
      const args = ['--proxy', proxy, '-t', 'application/sparql-results+json', '-q', test.query];
      const time = (command: string, more: string[], timeoutMs?: number): Promise<number | string> =>
        timeProcess(command, [...args, ...more], { timeoutMs }).then(
          ({ output, totalMs }) => (judge(test, rowsOfJson(output)).isRight ? Math.round(totalMs) : 'wrong rows'),
          (error: Error) => (error.name === 'AbortError' ? 'timed out' : 'failed'),
        );
      const own = await time(SOLID, []);
      isRight &&= typeof own === 'number';
      print(test.name, own, await time(script, ['--lenient', '--idp', 'void'], PEER_MS));
    }
  } finally {
    stop();
  }
  return isRight;
}
