import type { IOrder } from '@mapless/endpoint/internal/portable';
import { Sampler } from '@mapless/endpoint/internal/portable';
import type { IHooks } from '@mapless/model/internal';
import { withHooks } from '@mapless/model/internal';
import type { IQueryContext, QueryEngine } from '@mapless/query-sparql';
import type { ILiveEvent, PageEvent } from '../live';
import { LiveDocuments } from './LiveDocuments';
import type { Answer } from './LiveRows';
import { LiveRows, variablesOf } from './LiveRows';

/** Keeps a query live and tells all that happens, until the signal closes it. Rejects if the query fails. */
export async function tellChanges(
  engine: QueryEngine,
  { query, context }: IOrder,
  send: (event: PageEvent) => void,
  signal: AbortSignal,
): Promise<void> {
  const rows = new LiveRows();
  const documents = new LiveDocuments();
  const sampler = new Sampler();
  let requests = 0;
  // The report counts the requests of one run, and not those that ask for changes.
  const counting =
    (inner: typeof fetch): typeof fetch =>
    (input, init) => {
      send({ type: 'cost', requests: ++requests, lookUps: 0 });
      return inner(input, init);
    };
  const onTriples: IHooks['onTriples'] = ({ url, quads }, matched) => {
    if (documents.add(url, { quads, matched })) {
      send({ type: 'document', url, triples: quads.length, queued: 0, ...sampler.sampleOf(quads, matched) });
    }
  };
  const { login } = context as { login?: { fetch: typeof fetch; origins: string[] } };
  const watched: IQueryContext = {
    ...withHooks(context as object, { onTriples }),
    signal,
    fetch: counting(fetch),
    login: login && { ...login, fetch: counting(login.fetch) },
    onLink: event => send({ type: 'link', ...event }),
    onFailure: event => send({ type: 'failure', ...event }),
    onNotice: (message, about, facts) => about === 'query' && send({ type: 'notice', message, facts }),
    onRow: (row, urls) => rows.noteDocuments(row, urls),
    onReport: () => documents.endRun(),
  };

  let change: ILiveEvent['change'];
  let hasHead = false;
  function tell(answer: Answer): void {
    if (!hasHead) {
      hasHead = true;
      send({ type: 'head', form: answer.type!, variables: variablesOf(answer) });
    }
    change = rows.take(answer) ? { time: Date.now(), documents: documents.changed } : change;
    const isStale = answer.status === 'stale';
    send({ type: 'live', isStale, rows: rows.shown, read: documents.urls, change, report: answer.report! });
  }

  const live = engine.watch<Answer['rows'][number]>(query, watched);
  await new Promise<void>((resolve, reject) =>
    live.subscribe(answer => {
      if (answer.status === 'live' || answer.status === 'stale') {
        tell(answer);
      } else if (answer.status !== 'loading') {
        void (answer.error ? reject(answer.error) : resolve());
      }
    }),
  ).finally(live.close);
}
