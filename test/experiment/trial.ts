import type { IQueryContext, IReport, QueryEngine } from '@mapless/query-sparql';

/** The look-ups up to the first row, half of the rows, and the last row. */
export type Times = [first: number, half: number, last: number];

/** One query over one Web. */
export interface ICase {
  web: string;
  query: string;
  /** All look-ups of the walk, which are the same for every order. */
  lookUps: number;
  rows: number;
  /** The documents that some row rests on. */
  relevant: number;
  /** By order. */
  times: Record<string, Times>;
}

export type Fetch = (url: string) => Promise<Response>;

/** Runs a query under each order, one look-up at a time. Without a row there is nothing to measure. */
export async function runCase(
  engine: QueryEngine,
  query: string,
  fetch: Fetch,
  orders: readonly string[],
): Promise<Omit<ICase, 'web' | 'query'> | undefined> {
  // The dry run, from which the oracle learns (section 4.5).
  let report!: IReport;
  const dry = await trial(engine, query, fetch, { priority: 'bfs', contributions: true, onReport: r => (report = r) });
  const { rows, requests, contributions } = report;
  if (rows === 0) {
    return undefined;
  }
  const times: ICase['times'] = {};
  const oracle = JSON.stringify({ contributions });
  for (const priority of orders) {
    const found = priority === 'bfs' ? dry : await trial(engine, query, fetch, { priority, oracle }, rows);
    if (found.length !== rows) {
      throw new Error(`${priority} gave ${found.length} rows where bfs gave ${rows}`);
    }
    times[priority] = timesOf(found);
  }
  return { lookUps: requests, rows, relevant: Object.keys(contributions!).length, times };
}

export function timesOf(found: readonly number[]): Times {
  return [found[0], found[Math.ceil(found.length / 2) - 1], found[found.length - 1]];
}

/** For each row, the number of look-ups before it. The run is stopped once it has `enough` rows. */
export async function trial(
  engine: QueryEngine,
  query: string,
  answer: Fetch,
  context: IQueryContext,
  enough = Infinity,
): Promise<number[]> {
  const found: number[] = [];
  let lookUps = 0;
  const drain = (): void => {
    while (rows.read() !== null) {
      found.push(lookUps);
    }
    if (found.length >= enough) {
      rows.close();
    }
  };
  const fetch = async (url: unknown): Promise<Response> => {
    const response = await answer(String(url));
    // The rows that wait for the reader came before this look-up, however late the reader is told of them.
    drain();
    lookUps++;
    return response;
  };
  const rows = await engine.queryBindings(query, { fetch, follow: ['match'], concurrency: 1, ...context });
  await new Promise(
    (resolve, reject) => rows.on('readable', drain).on('end', resolve).on('error', reject).readable && drain(),
  );
  return found;
}
