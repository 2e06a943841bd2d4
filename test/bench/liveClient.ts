// A process with one live query, which the benchmark `live` steers and measures.
import type { Bindings } from '@comunica/types';
import type { ILiveQuery, IQueryContext } from '@mapless/query-sparql';
import { QueryEngine } from '@mapless/query-sparql';
import '../support/loopbackOnly';
import { until } from '../support/liveQueries';

/** Each is done in this order, and then the process replies. */
export interface IOrder {
  watch?: { query: string; context: IQueryContext };
  refresh?: boolean;
  /** Waits until a row that has just come has this title. */
  title?: string;
  collect?: boolean;
}

export interface IReply {
  rows: number;
  /** Of all its threads, since the process was last asked. */
  cpuMs: number;
  heapKiB: number;
}

const engine = new QueryEngine();
let live: ILiveQuery<Bindings>;
let last = process.cpuUsage();

process.on('disconnect', () => void live.close());
process.on('message', async ({ watch, refresh, title, collect }: IOrder) => {
  if (watch) {
    last = process.cpuUsage();
    live = engine.watch(watch.query, watch.context);
    await until(live);
  }
  await (refresh && live.refresh());
  await (title && until(live, ({ added }) => added.some(row => row.get('title')!.value === title)));
  const { user, system } = process.cpuUsage(last);
  void (collect && gc!());
  last = process.cpuUsage();
  const heapKiB = process.memoryUsage().heapUsed / 1024;
  process.send!({ rows: live.current.rows.length, cpuMs: (user + system) / 1000, heapKiB } satisfies IReply);
});
