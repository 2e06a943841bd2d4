import { setTimeout } from 'node:timers/promises';
import type { IFrontier, ITask, IWork } from '@mapless/crawl/lib/internal';
import { idOf } from '@mapless/crawl/lib/internal';
import type { IMetadataStore } from '@mapless/metadata';
import type { Job, QueueOptions } from 'bullmq';
import { Queue, WaitingError, Worker } from 'bullmq';
import type { Connection } from './Connection';
import type { RedisStore } from './RedisStore';
import { PREFIX } from './scripts';
import { LEASE_MS, SharedHosts } from './SharedHosts';

/** The runs that have not ended: by their crawl, the time at which each began. */
const RUNS = `${PREFIX}:runs`;
const POLL_MS = 100;
const BATCH = 1000;
/** The job that looks for orphans. It has no task. */
const LAST = 'last';

const JOIN = `redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2]) return redis.call('HGET', KEYS[1], ARGV[1])`;
const END = `if redis.call('HGET', KEYS[1], ARGV[1]) == ARGV[2] then redis.call('HDEL', KEYS[1], ARGV[1]) end`;

function optionsOf({ options }: Connection): QueueOptions {
  // A crawl can be started again where it stopped, so it does not wait for a server that is gone.
  return { connection: { ...options, retryStrategy: () => null, maxRetriesPerRequest: null }, prefix: PREFIX };
}

function queueOf(connection: Connection, crawl: string, run: number | string): Queue<ITask | null> {
  const queue = new Queue<ITask | null>(`fill-${crawl}-${run}`, {
    ...optionsOf(connection),
    streams: { events: { maxLen: 1 } },
  });
  // Its calls reject with the same error.
  return queue.on('error', () => undefined);
}

/** Removes the queues of all runs that have not ended. What they count as done may no longer be in the cache. */
export async function abandonRuns(store: IMetadataStore): Promise<void> {
  const { connection } = store as RedisStore;
  const runs = await connection.call(redis => redis.hgetall(RUNS));
  await connection.call(redis => redis.del(RUNS));
  for (const [crawl, run] of Object.entries(runs)) {
    // BullMQ writes before it removes, which a server that is full refuses.
    let cursor = '0';
    do {
      const [next, keys] = await connection.call(redis =>
        redis.scan(cursor, 'MATCH', `${PREFIX}:fill-${crawl}-${run}:*`, 'COUNT', BATCH),
      );
      if (keys.length > 0) {
        await connection.call(redis => redis.unlink(keys));
      }
      cursor = next;
    } while (cursor !== '0');
  }
}

/**
 * The tasks of all processes that run one crawl, in BullMQ. A task's id is that of its job, and jobs are kept until the
 * run ends, so each is queued once. The jobs of a process that is killed go to the others when their locks run out.
 */
export class SharedFrontier implements IFrontier {
  public size = 0;
  public readonly hosts: SharedHosts;
  private readonly added = new Set<string>();
  private failure?: Error;

  public static async open(store: IMetadataStore, crawl: string, hostConcurrency: number): Promise<SharedFrontier> {
    const { connection } = store as RedisStore;
    const run = await connection.call(redis => redis.eval(JOIN, 1, RUNS, crawl, Date.now()));
    return new SharedFrontier(connection, crawl, Number(run), hostConcurrency);
  }

  private constructor(
    private readonly connection: Connection,
    private readonly crawl: string,
    public readonly run: number,
    hostConcurrency: number,
  ) {
    this.hosts = new SharedHosts(connection, hostConcurrency, error => (this.failure ??= error));
  }

  public async work(work: IWork): Promise<void> {
    const { connection, crawl, run } = this;
    const queue = queueOf(connection, crawl, run);
    const worker = new Worker<ITask | null>(queue.name, (job, token) => this.process(job, token, queue, work), {
      ...optionsOf(connection),
      concurrency: work.concurrency,
      lockDuration: LEASE_MS,
      stalledInterval: LEASE_MS / 3,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    // A lock that has run out only means that another process has the job. A server that is gone fails `watch`.
    worker.on('error', () => undefined);
    try {
      await this.add(queue, work.seeds);
      await this.watch(queue, work.signal);
      await connection.call(redis => redis.eval(END, 1, RUNS, crawl, run));
      await worker.close();
      await queue.obliterate({ force: true });
    } finally {
      await Promise.allSettled([worker.close(this.failure !== undefined), queue.close()]);
    }
  }

  private async process(
    job: Job<ITask | null>,
    token: string | undefined,
    queue: Queue<ITask | null>,
    work: IWork,
  ): Promise<void> {
    try {
      work.signal.throwIfAborted();
      const tasks = await (job.name === LAST ? work.orphans() : work.visit(job.data!));
      if (this.failure) {
        throw this.failure;
      }
      await this.add(queue, tasks);
    } catch (error) {
      this.failure ??= work.signal.aborted ? undefined : (error as Error);
      await job.moveToWait(token);
      throw new WaitingError();
    }
  }

  private async add(queue: Queue<ITask | null>, tasks: readonly ITask[]): Promise<void> {
    const jobs = tasks
      .map(data => ({ name: 'visit', data, opts: { jobId: idOf(data) } }))
      .filter(({ opts }) => !this.added.has(opts.jobId));
    for (let start = 0; start < jobs.length; start += BATCH) {
      await queue.addBulk(jobs.slice(start, start + BATCH));
    }
    // Only now, or a second job with the same link could end before the link is safe.
    jobs.forEach(({ opts }) => this.added.add(opts.jobId));
  }

  /** Resolves when every job is done, here or elsewhere. A job adds its links before it ends, so none can follow. */
  private async watch(queue: Queue<ITask | null>, signal: AbortSignal): Promise<void> {
    let hasLast = false;
    for (;;) {
      await setTimeout(POLL_MS);
      signal.throwIfAborted();
      try {
        if (this.failure) {
          throw this.failure;
        }
        if (Number(await this.connection.call(redis => redis.hget(RUNS, this.crawl))) !== this.run) {
          return;
        }
        const { waiting, active, failed } = await queue.getJobCounts('waiting', 'active', 'failed');
        this.size = waiting;
        if (failed > 0) {
          await queue.retryJobs();
        } else if (waiting + active === 0) {
          if (hasLast) {
            return;
          }
          await queue.add(LAST, null, { jobId: LAST });
          hasLast = true;
        }
      } catch (error) {
        throw (this.failure ??= error as Error);
      }
    }
  }
}
