// Runs a thousand queries on one engine, which end in every way, and prints what they leave behind.
// It is a process of its own, started with --expose-gc, so that nothing else is on its heap.
import { createHook } from 'node:async_hooks';
import { once } from 'node:events';
import { QueryEngine } from '@mapless/query-sparql';

const QUERY = 'SELECT * { ?s <a:link> ?o }';
const [root, busy] = process.argv.slice(2);
const engine = new QueryEngine();
const shared = new AbortController();

/** Unlike `getActiveResourcesInfo`, this sees the timers and sockets that do not keep a process alive too. */
const alive = new Map<number, string>();
createHook({
  init: (id, type) => (type === 'Timeout' || type === 'TCPWRAP') && alive.set(id, type),
  destroy: id => alive.delete(id),
}).enable();

async function query(number: number): Promise<number> {
  const [seed, silent, missing] = ['', 'silent', 'missing'].map(kind => `${root}${number}/${kind}`);
  const own = new AbortController();
  const start = (text: string, sources: string[], signal = shared.signal): ReturnType<QueryEngine['queryBindings']> =>
    engine.queryBindings(text, { sources, signal, timeout: 3600 });
  switch (number % 5) {
    case 0:
      return (await (await start(QUERY, [seed])).toArray()).length;
    case 1:
      return (await (await start(`${QUERY} LIMIT 2`, [busy, silent, seed])).toArray()).length;
    case 2:
      return (await start(QUERY, [missing])).toArray().then(
        () => NaN,
        () => 0,
      );
    case 3: {
      const rows = await start(QUERY, [silent, seed]);
      await once(rows, 'data');
      rows.destroy();
      return 1;
    }
    default: {
      const rows = await start(QUERY, [silent, seed], own.signal);
      await once(
        rows.once('data', () => own.abort()),
        'error',
      );
      return 1;
    }
  }
}

async function heapAfter(from: number, to: number, total: { rows: number }): Promise<number> {
  for (let number = from; number < to; number++) {
    total.rows += await query(number);
  }
  for (let turn = 0; turn < 5; turn++) {
    await new Promise(setImmediate);
    globalThis.gc!();
  }
  return process.memoryUsage().heapUsed;
}

async function main(): Promise<void> {
  const total = { rows: 0 };
  const half = await heapAfter(0, 500, total);
  const bytesPerQuery = ((await heapAfter(500, 1000, total)) - half) / 500;
  // The last query has left its connections for the next, for four seconds.
  await new Promise(resolve => setTimeout(resolve, 4500));
  await heapAfter(0, 0, total);
  console.log(JSON.stringify({ ...total, bytesPerQuery, alive: [...alive.values()] }));
}

void main();
