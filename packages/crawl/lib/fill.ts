import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Agent } from '@mapless/look-up/internal';
import { BusyError } from '@mapless/look-up/internal';
import type { ICrawlQueue } from '@mapless/metadata';
import { digestOf } from '@mapless/metadata/internal';
import type { IFailure, IWalkOptions } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import { MAX_DELAY_MS } from '@mapless/model/internal';
import type { IFindings } from './findings';
import { findingsOf } from './findings';
import { HostLimits } from './HostLimits';
import { LocalQueue } from './LocalQueue';
import type { ITask } from './tasks';
import { idOf } from './tasks';
import type { IVisitorSetup } from './Visitor';
import { Visitor } from './Visitor';

const STOPS = ['aborted', 'max-documents', 'timeout'] as const;

export interface IFillSetup extends Pick<
  IVisitorSetup,
  'store' | 'partition' | 'maxBytes' | 'rules' | 'sourceTypes' | 'signal' | 'onFailure' | 'notesChanges'
> {
  seeds: readonly string[];
  /** The types that the user has given to some of the seeds. */
  seedTypes?: ReadonlyMap<string, string>;
  options: IWalkOptions;
  agent: Agent;
  onProgress(counts: Visitor['counts'], queued: number): void;
}

export interface IFillOutcome extends Readonly<Visitor['counts']> {
  ended: 'exhausted' | (typeof STOPS)[number];
  /** The cache's bound has pushed out what this fill wrote. */
  overflowed: boolean;
  /** With `notesChanges`. */
  findings?: IFindings;
}

/** Follows every link from the seeds, and stores a summary of each document. */
export async function fill(setup: IFillSetup): Promise<IFillOutcome> {
  const { store, partition, options, agent } = setup;
  const seeds = [...new Set(setup.seeds.map(seed => documentUrl(seed)!))].sort();
  const seedTypes = new Map([...(setup.seedTypes ?? [])].map(([seed, type]) => [documentUrl(seed), type]));
  const { within, exclude = [], maxDepth, follow, followPredicate } = options;
  const crawl = digestOf(
    JSON.stringify([
      partition,
      seeds,
      within.toSorted(),
      maxDepth,
      follow.toSorted(),
      followPredicate,
      exclude.toSorted(),
    ]),
  );
  const shared = await store.joinCrawl?.(crawl);
  const queue: ICrawlQueue = shared ?? (await LocalQueue.open(store, partition, crawl));

  const stop = new AbortController();
  const { signal } = stop;
  setMaxListeners(0, signal);
  signal.addEventListener('abort', () => agent.close());
  setup.signal.addEventListener('abort', () => stop.abort('aborted'));
  if (setup.signal.aborted) {
    stop.abort('aborted');
  }
  const timer = setTimeout(() => stop.abort('timeout'), Math.min(options.timeout * 1000, MAX_DELAY_MS));
  const hosts = new HostLimits(options.hostConcurrency, shared, error => stop.abort(error));
  /** The look-ups that have brought a document, or still may. */
  let claimed = 0;

  async function lookUp({ url, trusted }: ITask, conditions: Record<string, string>): Promise<Outcome> {
    const { counts } = visitor;
    while (claimed >= options.maxDocuments) {
      if (counts.fetched + counts.unchanged >= options.maxDocuments) {
        stop.abort('max-documents');
      }
      await sleep(5, undefined, { signal });
    }
    const { origin } = new URL(url);
    claimed++;
    for (let waits = 0; ; waits++) {
      try {
        const outcome = await hosts.within(origin, signal, () => agent.lookUp(url, { trusted, conditions }));
        claimed -= Number(!('quads' in outcome));
        return outcome;
      } catch (error) {
        const wait = error instanceof BusyError ? error.waitMs(waits) : undefined;
        if (wait === undefined) {
          claimed -= Number((error as { status?: number }).status !== 304);
          throw error;
        }
        await hosts.pause(origin, wait);
      }
    }
  }

  const failures: IFailure[] = [];
  const onFailure = (failure: IFailure): void => {
    if (setup.notesChanges) {
      failures.push(failure);
    }
    setup.onFailure(failure);
  };
  const { run } = queue;
  const visitor: Visitor = new Visitor({ ...setup, crawl, run, signal, lookUp, onFailure });
  let ended: IFillOutcome['ended'] = 'exhausted';
  try {
    await queue.work<ITask>({
      seeds: seeds.map(url => ({ url, depth: 0, redirects: 0, trusted: true, seedType: seedTypes.get(url) ?? '' })),
      idOf,
      async visit(task) {
        try {
          return await visitor.visit(task);
        } catch (error) {
          stop.abort(error);
          throw signal.reason;
        } finally {
          setup.onProgress(visitor.counts, queue.size);
        }
      },
      orphans: () => visitor.orphans(),
      concurrency: options.concurrency,
      signal,
    });
  } catch (error) {
    ended = STOPS.find(reason => reason === error) ?? (await Promise.reject(error as Error));
  } finally {
    clearTimeout(timer);
    // This closes the agent. Visits that are still under way then end without a failure of their documents.
    stop.abort('aborted');
  }
  const overflowed = visitor.firstKey !== undefined && (await store.get([visitor.firstKey]))[0] === undefined;
  const findings = setup.notesChanges ? await findingsOf(store, { partition, crawl, run }, failures) : undefined;
  return { ...visitor.counts, ended, overflowed, findings };
}
