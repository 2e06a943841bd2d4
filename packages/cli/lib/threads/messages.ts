import type { MessagePort } from 'node:worker_threads';
import type { Job } from '@mapless/endpoint/internal';

/** What a thread needs to make the parts of a query's context that cannot be sent to it. */
export interface IThreadSetup {
  bundle: string;
  config?: string;
  /** The files of the operator's own strategies. */
  strategies: string[];
  logLevel?: string;
  /** Requests carry the Solid login of the environment. */
  logsIn: boolean;
}

export interface ITask {
  job: Job;
  port: MessagePort;
  /** For the id of the thread that takes it. */
  thread: Int32Array;
}

export type ToPool = { notice: string } | { stores: MessagePort };
