import type { QueryFormatType } from '@comunica/types';
import type { IFeed, ILiveEngine, LiveQuery } from '@mapless/live/internal';
import type { ILiveQuery } from '@mapless/model';

type Answer = Parameters<IFeed['tell']>[0];

/**
 * What a live query needs at once. The rest is loaded now, so that a page which never watches goes without it.
 * @param running Holds the query until it has ended.
 */
export function watch(
  engine: ILiveEngine,
  query: QueryFormatType,
  context: object,
  running: Set<LiveQuery>,
): ILiveQuery<Answer['rows'][number]> {
  let current: Answer = { rows: [], added: [], removed: [], status: 'loading' };
  const listeners = new Set<(answer: Answer) => void>();
  const end = (error?: unknown): void =>
    tell({ ...current, added: [], removed: [], status: error ? 'failed' : 'closed', error: error as Error });
  function tell(answer: Answer): void {
    if (current.status !== 'closed' && current.status !== 'failed') {
      current = answer;
      for (const listener of [...listeners]) {
        try {
          // An earlier listener may have stopped this one, or closed the query.
          void (current === answer && listeners.has(listener) && listener(answer));
        } catch (error) {
          end(error);
        }
      }
    }
  }
  const loaded = import('@mapless/live/internal');
  const started = loaded
    .then(({ LiveQuery }) => {
      const own = new LiveQuery(engine, query, context, { subscribe: live.subscribe, tell, end });
      running.add(own);
      void own.ended.then(() => running.delete(own));
      return own;
    })
    .catch(end);
  const live: ReturnType<typeof watch> = {
    get current() {
      return current;
    },
    subscribe(given) {
      // One function can be subscribed twice.
      const listener = (answer: Answer): void => given(answer);
      listeners.add(listener);
      listener(current);
      return () => void listeners.delete(listener);
    },
    refresh: async () => (await started)?.refresh(),
    async close() {
      end();
      await (
        await started
      )?.ended;
    },
    async *[Symbol.asyncIterator]() {
      yield* (await loaded).changesOf(live);
    },
  };
  return live;
}
