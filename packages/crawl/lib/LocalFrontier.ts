import type { IMetadataStore } from '@mapless/metadata';
import { seenOf } from '@mapless/metadata';
import { runKey } from '@mapless/metadata/lib/internal';
import type { IFrontier, ITask, IWork } from './frontier';
import { idOf } from './frontier';
import { LocalHosts } from './LocalHosts';

/**
 * The tasks of one process. They are not stored: a run that goes on starts at the seeds again, and passes through the
 * visits that it has made without a request.
 */
export class LocalFrontier implements IFrontier {
  public size = 0;
  private readonly known = new Set<string>();
  /** By host, in turns. Each list is read from its end, and refilled from the other. */
  private readonly queues = new Map<string, { next: ITask[]; later: ITask[] }>();

  public static async open(
    store: IMetadataStore,
    { partition, crawl, hostConcurrency }: { partition: string; crawl: string; hostConcurrency: number },
  ): Promise<LocalFrontier> {
    const key = runKey(partition, crawl);
    const [value = JSON.stringify([Date.now(), crawl])] = await store.get([key]);
    await store.put([[key, value]], Infinity);
    return new LocalFrontier(seenOf(value), new LocalHosts(hostConcurrency), () => store.delete([key]));
  }

  private constructor(
    public readonly run: number,
    public readonly hosts: LocalHosts,
    private readonly end: () => Promise<void>,
  ) {}

  public async work(work: IWork): Promise<void> {
    await this.drain(work.seeds, work);
    await this.drain(await work.orphans(), work);
    await this.end();
  }

  private drain(first: readonly ITask[], { visit, concurrency, signal }: IWork): Promise<void> {
    let open = 0;
    let failure: Error | undefined;
    return new Promise((resolve, reject) => {
      const advance = (tasks: readonly ITask[]): void => {
        tasks.forEach(task => this.add(task));
        for (; this.size > 0 && open < concurrency && !failure && !signal.aborted; open++) {
          void visit(this.take())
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

  private add(task: ITask): void {
    const id = idOf(task);
    if (!this.known.has(id)) {
      const { host } = new URL(task.url);
      this.known.add(id);
      this.size++;
      (this.queues.get(host) ?? this.queues.set(host, { next: [], later: [] }).get(host)!).later.push(task);
    }
  }

  private take(): ITask {
    const [[host, queue]] = this.queues;
    if (queue.next.length === 0) {
      queue.next = queue.later.splice(0).reverse();
    }
    const task = queue.next.pop()!;
    this.size--;
    this.queues.delete(host);
    if (queue.next.length + queue.later.length > 0) {
      this.queues.set(host, queue);
    }
    return task;
  }
}
