import type { IReport } from '@mapless/query-sparql';
import { QueryEngine } from '@mapless/query-sparql-solid';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cases, DATA, missing } from '../../cases/solidbench';
import { inFolder } from '../../support/command';
import { missingShared, sharedPath } from '../../support/shared';
import { startServer } from '../startServer';
import { median } from '../statistics';
import { printTable, printVerdict } from '../table';
import { timeProcess } from '../timeProcess';

const SOLID = require.resolve('@mapless/query-sparql-solid/launch.js');
const LATENCY_MS = 50;
/** The engine's default for one host. */
const OPEN_REQUESTS = 16;

interface IRequest {
  /** Those that were queued when it ended. */
  next: IRequest[];
}

/** The requests of a run that nothing else led to, with all that they lead to. */
async function traceOf(query: string, proxy: string): Promise<IRequest[]> {
  const queued = new Map<string, IRequest>();
  const ended = new Set<IRequest>();
  const start: IRequest = { next: [] };
  let last = start;
  const end = ({ url }: { url: string }): unknown => ended.add((last = queued.get(url) ?? last));
  const rows = await new QueryEngine().queryBindings(query, {
    proxy,
    focus: true,
    onDocument: end,
    onFailure: end,
    onLink({ url, rule, from }) {
      void (rule === 'redirect' && end({ url: from! }));
      last.next.push(queued.set(url, { next: [] }).get(url)!);
    },
  });
  await rows.toArray();
  // A LIMIT leaves links in the queue.
  [start, ...ended].forEach(request => (request.next = request.next.filter(next => ended.has(next))));
  return start.next;
}

/** How many round trips they take if the longest chains go first, which is the best order for a tree. */
function roundsOf(first: IRequest[]): number {
  const heightOf = ({ next }: IRequest): number => 1 + Math.max(0, ...next.map(heightOf));
  let rounds = 0;
  for (let ready = first; ready.length > 0; rounds++) {
    ready.sort((one, other) => heightOf(other) - heightOf(one));
    ready = [...ready.slice(OPEN_REQUESTS), ...ready.slice(0, OPEN_REQUESTS).flatMap(({ next }) => next)];
  }
  return rounds;
}

/** SolidBench under focus, against the latency of its round trips alone. Start-up is left aside. */
export function focusLatency(runs: number): Promise<boolean> {
  return inFolder(async folder => {
    if (missing) {
      console.log(`skipped, ${missingShared(missing)}`);
      return true;
    }
    const { proxy, stop } = await startServer(['graphs', sharedPath(DATA)!, '--latency', String(LATENCY_MS)]);
    const file = path.join(folder, 'report.json');
    const print = printTable('Query', 'Requests', 'Least ms', 'Walk ms', 'Ratio');
    const totals = { least: 0, taken: 0 };
    try {
      for (const { name, query } of cases()) {
        const least = LATENCY_MS * roundsOf(await traceOf(query, proxy));
        const reports: IReport[] = [];
        while (reports.length < runs) {
          await timeProcess(SOLID, ['--proxy', proxy, '--focus', '--report', file, '-q', query]);
          reports.push(JSON.parse(readFileSync(file, 'utf8')));
        }
        const taken = median(reports.map(({ totalMs }) => totalMs));
        totals.least += least;
        totals.taken += taken;
        print(name, reports[0].requests, least, taken, (taken / least).toFixed(2));
      }
    } finally {
      stop();
    }
    return printVerdict('\nAll queries together, against the least', totals.taken / totals.least, 1.2);
  });
}
