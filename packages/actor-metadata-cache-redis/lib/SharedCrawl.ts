import { setTimeout } from 'node:timers/promises';
import type { ICrawlTask, ICrawlWorker, ISharedCrawl } from '@mapless/metadata';
import type { Job, QueueOptions } from 'bullmq';
import { Queue, WaitingError, Worker } from 'bullmq';
import type { Connection } from './Connection';
import { LEASE_MS, leaseHost, pauseHost } from './hosts';
import type { RunRecord } from './runs';
import { PREFIX } from './scripts';

const POLL_MS = 100;
const BATCH = 1000;
/** The name and the id of the job that looks for orphans. It has no task. */
const LAST = 'last';
const VISIT = 'visit';

type CrawlWorker = ICrawlWorker<ICrawlTask>;
type CrawlJob = { name: string; data: ICrawlTask | null; opts: { jobId: string } };

class LostQueueError extends Error {
  public constructor() {
    super(
      'it has lost the queue of this fill. Either Redis has evicted keys, and needs more memory or the ' +
        'maxmemory-policy noeviction, or the cache was pruned or cleared',
    );
  }
}

/**
 * The tasks of all processes that run one crawl, in BullMQ. A task's id is that of its job, and jobs are kept until the
 * run ends, so each is queued once. The jobs of a process that is killed go to the others when their locks run out.
 *
 * Redis may evict any key, and a queue that has lost its list looks finished. So the ids are kept in a set as well, and
 * a run is complete only if as many jobs are done as that set has ids.
 */
export class SharedCrawl implements ISharedCrawl {
  public readonly run: number;
  public size = 0;
  private readonly options: QueueOptions;
  private readonly queue: Queue<ICrawlTask | null>;
  private readonly idsKey: string;
  /** The ids of the jobs that this process has added. */
  private readonly added = new Set<string>();
  private failure?: Error;

  public constructor(
    private readonly connection: Connection,
    private readonly record: RunRecord,
  ) {
    this.run = record.began;
    this.idsKey = `${PREFIX}:${record.name}:ids`;
    // The check of the version needs INFO, which many hosts forbid, and it writes to the console.
    this.options = { connection: connection.options, prefix: PREFIX, skipVersionCheck: true };
    this.queue = new Queue(record.name, { ...this.options, streams: { events: { maxLen: 1 } } });
    // The queue's calls reject with the same errors.
    this.queue.on('error', () => undefined);
  }

  public reserve(origin: string, limit: number, signal: AbortSignal): Promise<() => Promise<void>> {
    return leaseHost(this.connection, origin, limit, signal);
  }

  public pause(origin: string, ms: number): Promise<void> {
    return pauseHost(this.connection, origin, ms);
  }

  public async work(crawler: CrawlWorker): Promise<void> {
    const worker = new Worker<ICrawlTask | null>(this.record.name, (job, token) => this.process(job, token, crawler), {
      ...this.options,
      concurrency: crawler.concurrency,
      // In seconds. An idle worker waits this long for a reply, which must not be taken for a server that hangs.
      drainDelay: 1,
      // After a lost connection the worker pauses for this long, which keeps the process alive.
      runRetryDelay: POLL_MS,
      lockDuration: LEASE_MS,
      stalledInterval: LEASE_MS / 3,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    // A lock that has run out only means that another process has the job. A server that is gone fails `watch`.
    worker.on('error', () => undefined);
    let isOver = false;
    try {
      await this.addTasks(crawler.seeds, crawler);
      await this.watch(crawler.signal);
      isOver = true;
    } catch (error) {
      isOver = error instanceof LostQueueError;
      throw error;
    } finally {
      // The jobs under way are given back, so that no other process has to wait for their locks.
      const isReachable = await this.connection
        .call(redis => redis.ping())
        .then(
          () => true,
          () => false,
        );
      await Promise.allSettled([worker.close(!isReachable)]);
      await Promise.allSettled([this.queue.close()]);
      if (isOver) {
        await this.record.remove();
      }
    }
  }

  private async process(job: Job<ICrawlTask | null>, token: string | undefined, crawler: CrawlWorker): Promise<void> {
    try {
      crawler.signal.throwIfAborted();
      if (this.failure) {
        throw this.failure;
      }
      // A job whose key was evicted has neither name nor task.
      if (job.name !== VISIT && job.name !== LAST) {
        throw new LostQueueError();
      }
      await this.addTasks(await (job.name === LAST ? crawler.orphans() : crawler.visit(job.data!)), crawler);
    } catch (error) {
      this.failure ??= crawler.signal.aborted ? undefined : (error as Error);
      await job.moveToWait(token);
      throw new WaitingError();
    }
  }

  private addTasks(tasks: readonly ICrawlTask[], crawler: CrawlWorker): Promise<void> {
    return this.add(tasks.map(data => ({ name: VISIT, data, opts: { jobId: crawler.idOf(data) } })));
  }

  private async add(all: readonly CrawlJob[]): Promise<void> {
    const jobs = all.filter(({ opts }) => !this.added.has(opts.jobId));
    for (let start = 0; start < jobs.length; start += BATCH) {
      const batch = jobs.slice(start, start + BATCH);
      const ids = batch.map(({ opts }) => opts.jobId);
      await this.connection.call(redis => redis.sadd(this.idsKey, ids));
      await this.connection.call(() => this.queue.addBulk(batch));
      // Only now, or a second job with the same link could end before the link is safe.
      ids.forEach(id => this.added.add(id));
    }
  }

  /** Resolves when every job is done, here or elsewhere. A job adds its links before it ends, so none can follow. */
  private async watch(signal: AbortSignal): Promise<void> {
    const { connection, queue, record } = this;
    for (;;) {
      await setTimeout(POLL_MS);
      signal.throwIfAborted();
      const { waiting, active, failed, completed } = await connection.call(() =>
        queue.getJobCounts('waiting', 'active', 'failed', 'completed'),
      );
      const queued = await connection.call(redis => redis.scard(this.idsKey));
      // This is read last, since a process that has completed the run goes on to remove what was counted.
      const state = await record.state();
      this.size = waiting;
      if (state === 'complete') {
        return;
      }
      if (state === 'lost' || this.failure) {
        throw this.failure ?? new LostQueueError();
      }
      if (failed > 0) {
        await connection.call(() => queue.retryJobs());
      } else if (waiting + active === 0) {
        if (!this.added.has(LAST)) {
          await this.add([{ name: LAST, data: null, opts: { jobId: LAST } }]);
        } else if (completed !== queued || queued < this.added.size) {
          throw new LostQueueError();
        } else {
          return record.complete();
        }
      }
    }
  }
}
