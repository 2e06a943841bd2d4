// An answer that another thread makes. Each job has a channel of its own.
import { EventEmitter, once } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import type { Answer, Job } from './answer';
import { Refusal } from './Refusal';
import type { IReply } from './Reply';

/** How much a thread may write ahead of the client. */
const WINDOW = 2 ** 18;

type Refused = ConstructorParameters<typeof Refusal>;
type ToServer =
  | ['describe', ...Parameters<IReply['describe']>]
  | ['write', ...Parameters<IReply['write']>]
  | ['end', ...Parameters<IReply['end']>]
  | ['refuse', ...Refused];
type ToThread = ['taken', length: number] | ['abort', ...Refused];

function refused(error: unknown): Refused {
  const { status, message, headers } = Refusal.from(error);
  return [status, message, headers];
}

/** In the server's thread: passes on what comes through the port, until the answer ends or is refused. */
export function receiveAnswer(port: MessagePort, reply: IReply, signal: AbortSignal): Promise<void> {
  const post = (message: ToThread): void => port.postMessage(message);
  signal.addEventListener('abort', () => post(['abort', ...refused(signal.reason)]));
  let untold = 0;
  async function acknowledge(): Promise<void> {
    await reply.drained(signal);
    post(['taken', untold]);
    untold = 0;
  }
  return new Promise((resolve, reject) => {
    port.on('message', (message: ToServer) => {
      if (message[0] === 'describe') {
        reply.describe(message[1], message[2]);
      } else if (message[0] === 'write') {
        reply.write(message[1]);
        if ((untold += message[1].length) === message[1].length) {
          acknowledge().catch(() => undefined);
        }
      } else if (message[0] === 'end') {
        resolve(reply.end(message[1], message[2]));
      } else {
        reject(new Refusal(message[1], message[2], message[3]));
      }
    });
  });
}

/** In the thread that has the engine. */
export async function sendAnswer(port: MessagePort, job: Job, answer: Answer): Promise<void> {
  const post = (message: ToServer): void => port.postMessage(message);
  const controller = new AbortController();
  const room = new EventEmitter();
  let ahead = 0;
  port.on('message', (message: ToThread) => {
    if (message[0] === 'abort') {
      controller.abort(new Refusal(message[1], message[2], message[3]));
    } else if ((ahead -= message[1]) < WINDOW) {
      room.emit('drain');
    }
  });
  const reply: IReply = {
    describe: (...args) => post(['describe', ...args]),
    write(chunk) {
      ahead += chunk.length;
      // A copy, or the whole pool that a small buffer is part of would be sent.
      post(['write', typeof chunk === 'string' ? chunk : new Uint8Array(chunk)]);
    },
    drained: signal => (ahead < WINDOW ? undefined : once(room, 'drain', { signal })),
    end: (...args) => post(['end', ...args]),
  };
  await answer(job, reply, controller.signal).catch(error => post(['refuse', ...refused(error)]));
}
