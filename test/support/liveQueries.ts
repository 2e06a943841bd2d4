// Live queries over a Web that a test changes.
import type { Bindings } from '@comunica/types';
import type { ILiveAnswer, ILiveQuery, IQueryContext } from '@mapless/query-sparql';
import type { ChangingWeb } from './ChangingWeb';
import type { Row } from './tinyWeb';
import { BASE, rowOf, sorted } from './tinyWeb';

const open: ILiveQuery<unknown>[] = [];

/** For `afterEach`. */
export async function closeLiveQueries(): Promise<void> {
  await Promise.all(open.splice(0).map(live => live.close()));
}

export function closedAfterTest<Live extends ILiveQuery<unknown>>(live: Live): Live {
  open.push(live);
  return live;
}

/** The first answer, from the current one on, that passes a test. Rejects if the query fails first. */
export function until<Item>(
  live: ILiveQuery<Item>,
  holds: (answer: ILiveAnswer<Item>) => unknown = ({ status }) => status !== 'loading',
): Promise<ILiveAnswer<Item>> {
  let stop: () => void;
  return new Promise<ILiveAnswer<Item>>((resolve, reject) => {
    stop = live.subscribe(answer => (holds(answer) ? resolve(answer) : answer.error && reject(answer.error)));
  }).finally(() => stop());
}

export function nextAnswer<Item>(live: ILiveQuery<Item>): Promise<ILiveAnswer<Item>> {
  const { current } = live;
  return until(live, answer => answer !== current);
}

export function rowsOf(rows: readonly Bindings[]): Row[] {
  return sorted(rows.map(rowOf));
}

/** An answer as `+A -B`, by the values of its rows, with the status unless that is `live`. */
export function changeOf({ added, removed, status }: ILiveAnswer<Bindings>): string {
  const signed = (sign: string, rows: readonly Bindings[]): string[] =>
    rows.map(row => sign + Object.values(rowOf(row)).join()).sort();
  return [...signed('+', added), ...signed('-', removed), ...(status === 'live' ? [] : [status])].join(' ');
}

/** Watches from the document `a`, with an hour between polls, and waits for the first answer. */
export async function watching(
  web: ChangingWeb,
  query: string,
  context: IQueryContext = {},
): Promise<{ live: ILiveQuery<Bindings>; told: string[]; after: (changes: Changes) => Promise<string> }> {
  const live = closedAfterTest(web.engine.watch(query, web.context({ sources: [`${BASE}a`], poll: 3600, ...context })));
  const told: string[] = [];
  await until(live);
  live.subscribe(answer => told.push(changeOf(answer)));
  /** Changes the Web, asks about every document, and gives what was told. */
  const after = async (changes: Changes): Promise<string> => {
    const start = told.length;
    web.change(changes);
    web.requests = [];
    await live.refresh();
    return told.slice(start).join(' | ');
  };
  return { live, told, after };
}

type Changes = Parameters<ChangingWeb['change']>[0];
