import { MessageChannel } from 'node:worker_threads';
import { Piscina } from '@mapless/cli/internal/threads/pool';
import type { Answer, Job } from '@mapless/endpoint/internal';
import { receiveAnswer, Refusal } from '@mapless/endpoint/internal';
import { messageOf } from '@mapless/model';
import type { IThreadSetup, ToPool } from './messages';
import { sharedStores } from './stores';

/** How long a query that was stopped has to say why, before the server says so in its place. */
const LAST_WORD_MS = 700;
/** A thread that has not given way for this long after that is replaced. */
const STUCK_MS = 10_000;

/**
 * The threads that run an endpoint's queries. Each has an engine, and takes any number of queries at once, since most
 * of a query's time is spent waiting for the network.
 */
export class Threads {
  private readonly pool: Piscina;
  private readonly running = new Set<Job>();

  /** @param onNotice Hears of faults in the setup. */
  public constructor(count: number, maxQueries: number, setup: IThreadSetup, onNotice: (message: string) => void) {
    this.pool = new Piscina({
      // By the package's name, since this file is part of a bundle.
      filename: require.resolve('@mapless/cli/internal/threads/entry'),
      minThreads: count,
      maxThreads: count,
      // A query that was stopped can still be winding down when the next takes its place.
      concurrentTasksPerWorker: 2 * maxQueries,
      atomics: 'disabled',
      recordTiming: false,
      workerData: setup,
    });
    const serveStores = sharedStores();
    this.pool.on('message', (message: ToPool) =>
      'notice' in message ? onNotice(message.notice) : serveStores(message.stores),
    );
    this.pool.on('error', error => onNotice(`A thread has failed, and is replaced: ${messageOf(error)}`));
  }

  public readonly answer: Answer = async (job, reply, signal) => {
    const { port1, port2 } = new MessageChannel();
    // The thread notes its id here, so that it can be found even while it is too busy to send a message.
    const thread = new Int32Array(new SharedArrayBuffer(4));
    const timers: NodeJS.Timeout[] = [];
    this.running.add(job);
    const failed = new Promise<never>((_, reject) => {
      this.pool
        .run({ job, port: port2, thread }, { transferList: [port2] as never })
        .catch(error =>
          reject(new Refusal(503, `The thread of this query has ended: ${messageOf(error)}`, { 'retry-after': '1' })),
        )
        .finally(() => this.running.delete(job));
      signal.addEventListener('abort', () => {
        if (this.running.has(job)) {
          timers.push(setTimeout(() => reject(signal.reason), LAST_WORD_MS));
          setTimeout(() => this.running.has(job) && this.replace(thread[0]), STUCK_MS).unref();
        }
      });
    });
    try {
      await Promise.race([receiveAnswer(port1, reply, signal), failed]);
    } finally {
      timers.forEach(clearTimeout);
      port1.close();
    }
  };

  /** Lets each thread finish what it is writing to a cache, unless it is stuck. */
  public async close(): Promise<void> {
    const isStuck = this.running.size > 0;
    const patience = new Promise(resolve => setTimeout(resolve, isStuck ? LAST_WORD_MS : STUCK_MS).unref());
    const done = this.pool.threads.map(() => this.pool.run(undefined, { name: 'finish' }).catch(() => undefined));
    await Promise.race([Promise.all(done), patience]);
    await this.pool.destroy();
  }

  private replace(id: number): void {
    void this.pool.threads.find(({ threadId }) => threadId === id)?.terminate();
  }
}
