// What a store offers so that several `mapless cache fill` processes can share one crawl.

/** A URL to visit. A task has further fields, and all of it is plain JSON. */
export interface ICrawlTask {
  url: string;
}

/** What one process does for a crawl. Doing a task twice does no harm. */
export interface ICrawlWorker<Task extends ICrawlTask> {
  seeds: readonly Task[];
  /** A task is not queued if one with the same id has been queued in this run. */
  idOf(task: Task): string;
  /** Does a task, and gives the tasks that follow from it. If this rejects, the task is still to be done. */
  visit(task: Task): Promise<readonly Task[]>;
  /** Gives the last tasks, once all others are done. */
  orphans(): Promise<readonly Task[]>;
  concurrency: number;
  signal: AbortSignal;
}

/** The tasks of one run of a crawl. */
export interface ICrawlQueue {
  /** The time at which the run began. A run that was cut off goes on under the same number. */
  readonly run: number;
  /** About how many tasks wait. */
  readonly size: number;
  /** Resolves when every task is done. Rejects with the reason of the worker's signal, of a visit, or of the store. */
  work<Task extends ICrawlTask>(worker: ICrawlWorker<Task>): Promise<void>;
}

/** A queue that several processes work on. It also keeps their requests within the limit for each origin. */
export interface ISharedCrawl extends ICrawlQueue {
  /** Waits until fewer than `limit` requests to the origin are open, and gives the function that ends this request. */
  reserve(origin: string, limit: number, signal: AbortSignal): Promise<() => Promise<void>>;
  /** Holds back every process's requests to an origin that has asked for a wait. */
  pause(origin: string, ms: number): Promise<void>;
}
