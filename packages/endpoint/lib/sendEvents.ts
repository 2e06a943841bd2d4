import type { IEndpointEngine } from './options';
import type { IOrder } from './Policy';
import type { IReply } from './Reply';
import { tellEvents } from './tellEvents';
import type { WalkEvent } from './wire';

const BATCH_LENGTH = 2 ** 16;

/** Answers a query with all that happens in its run, one JSON object to a line. */
export async function sendEvents(
  engine: IEndpointEngine,
  order: IOrder,
  reply: IReply,
  signal: AbortSignal,
): Promise<void> {
  let batch = '';
  let isOpen = true;
  const flush = (): void => {
    if (isOpen && batch) {
      reply.write(batch);
      batch = '';
    }
  };
  const send = (event: WalkEvent): void => {
    if (event.type === 'head') {
      reply.describe('application/x-ndjson');
    } else if (!batch) {
      setImmediate(flush);
    }
    batch += `${JSON.stringify(event)}\n`;
    if (event.type === 'head' || batch.length > BATCH_LENGTH) {
      flush();
    }
  };
  await tellEvents(engine, order, { send, drained: () => reply.drained(signal) }, signal);
  isOpen = false;
  reply.end(batch);
}
