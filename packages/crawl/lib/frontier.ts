import { digestOf } from '@mapless/metadata/lib/internal';

export interface ITask {
  url: string;
  /** Counted only under a bound on the depth. */
  depth: number;
  /** It may lead to a private address. */
  trusted: boolean;
  /** How many redirects in a row led here. */
  redirects: number;
  /** No link leads here any more. It is looked up only to see whether it is gone. */
  isOrphan?: boolean;
}

/** A URL is taken up again if a shorter or a trusted way to it turns up. That needs no second request. */
export function idOf({ url, depth, trusted }: ITask): string {
  return `${digestOf(url)}${digestOf(`${url}/`)}-${depth}${trusted ? 't' : ''}`;
}

/** Keeps the limit on the open requests for each host. */
export interface IHosts {
  /** Runs a request when its host has room for it. Rejects if the signal fires first. */
  within<T>(host: string, signal: AbortSignal, request: () => Promise<T>): Promise<T>;
  /** The host has asked to be left alone. */
  pause(host: string, ms: number): Promise<void>;
}

export interface IWork {
  seeds: readonly ITask[];
  /** Gives the tasks that follow from one. If it rejects, the task is still to be done. */
  visit(task: ITask): Promise<readonly ITask[]>;
  /** Gives the last tasks, once all others are done. */
  orphans(): Promise<readonly ITask[]>;
  concurrency: number;
  signal: AbortSignal;
}

/** The tasks of one run of a crawl. */
export interface IFrontier {
  /** When the run began. A run that was cut off goes on under the same number. */
  readonly run: number;
  readonly hosts: IHosts;
  /** About how many tasks wait. */
  readonly size: number;
  /** Resolves when the run has ended, and rejects with the signal's reason or that of a visit. */
  work(work: IWork): Promise<void>;
}
