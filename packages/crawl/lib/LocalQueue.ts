import type { ICrawlQueue, ICrawlTask, ICrawlWorker, IMetadataStore } from '@mapless/metadata';
import { seenOf } from '@mapless/metadata';
import { runKey } from '@mapless/metadata/internal';

/**
 * The tasks of a crawl that one process runs. They are not stored: a run that goes on starts at the seeds again, and
 * passes without a request through the visits that it has made.
 */
export class LocalQueue implements ICrawlQueue {
  public size = 0;
  private readonly knownIds = new Set<string>();
  /** The tasks of each host. The hosts take turns. `next` is read from its end, and refilled from `later`. */
  private readonly hosts = new Map<string, { next: ICrawlTask[]; later: ICrawlTask[] }>();

  /** Goes on with the run of this crawl that has not ended, or begins one. */
  public static async open(store: IMetadataStore, partition: string, crawl: string): Promise<LocalQueue> {
    const key = runKey(partition, crawl);
    const [value = JSON.stringify([Date.now(), crawl])] = await store.get([key]);
    await store.put([[key, value]], Infinity);
    return new LocalQueue(seenOf(value), () => store.delete([key]));
  }

  private constructor(
    public readonly run: number,
    private readonly endRun: () => Promise<void>,
  ) {}

  public async work(worker: ICrawlWorker<ICrawlTask>): Promise<void> {
    await this.drain(worker.seeds, worker);
    await this.drain(await worker.orphans(), worker);
    await this.endRun();
  }

  /** Does some tasks, and all that follow from them. After a failure it waits for the visits that are under way. */
  private drain(first: readonly ICrawlTask[], worker: ICrawlWorker<ICrawlTask>): Promise<void> {
    const { concurrency, signal } = worker;
    let open = 0;
    let failure: Error | undefined;
    return new Promise((resolve, reject) => {
      const advance = (tasks: readonly ICrawlTask[]): void => {
        tasks.forEach(task => this.add(task, worker.idOf(task)));
        for (; this.size > 0 && open < concurrency && !failure && !signal.aborted; open++) {
          void worker
            .visit(this.take())
            .catch((error: Error) => ((failure ??= error), []))
            .then(next => (open--, advance(next)));
        }
        if (open === 0) {
          return failure || this.size > 0 ? reject(failure ?? signal.reason) : resolve();
        }
      };
      advance(first);
    });
  }

  private add(task: ICrawlTask, id: string): void {
    if (!this.knownIds.has(id)) {
      const { host } = new URL(task.url);
      this.knownIds.add(id);
      this.size++;
      (this.hosts.get(host) ?? this.hosts.set(host, { next: [], later: [] }).get(host)!).later.push(task);
    }
  }

  private take(): ICrawlTask {
    const [[host, tasks]] = this.hosts;
    if (tasks.next.length === 0) {
      tasks.next = tasks.later.splice(0).reverse();
    }
    const task = tasks.next.pop()!;
    this.size--;
    this.hosts.delete(host);
    if (tasks.next.length + tasks.later.length > 0) {
      this.hosts.set(host, tasks);
    }
    return task;
  }
}
