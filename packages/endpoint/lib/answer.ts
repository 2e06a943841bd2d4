import { negotiate } from './formats';
import type { IEndpointEngine } from './options';
import type { IOrder } from './Policy';
import type { IReply } from './Reply';
import { sendEvents } from './sendEvents';
import { sendResults } from './sendResults';

/** A query that has been admitted, and the form of its answer. */
export type Job =
  | { route: 'events'; order: IOrder }
  /** `written` are the media types that the engine can write. */
  | { route: 'sparql'; order: IOrder; accept?: string; written: readonly string[] };

/** Rejects with a `Refusal`, or with any error that stands for one. */
export type Answer = (job: Job, reply: IReply, signal: AbortSignal) => Promise<void>;

export function answerWith(engine: IEndpointEngine): Answer {
  return (job, reply, signal) =>
    job.route === 'events'
      ? sendEvents(engine, job.order, reply, signal)
      : sendResults(engine, job.order, reply, signal, resultType => negotiate(job.accept, resultType, job.written));
}
