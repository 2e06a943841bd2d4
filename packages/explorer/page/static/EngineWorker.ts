import { Inbox } from './Inbox';
import type { ITask, TaskReply } from './messages';
import { relay } from './relay';

type UrlPolicy = { createScriptURL(url: string): string };
declare const trustedTypes: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy } | undefined;

/** The page's one trusted type can name nothing but the worker. */
const RULES: UrlPolicy = { createScriptURL: () => 'worker.js' };
const POLICY = typeof trustedTypes === 'undefined' ? RULES : trustedTypes.createPolicy('worker', RULES);

/** The page's end of one worker. */
export class EngineWorker {
  private readonly worker = new Worker(POLICY.createScriptURL(''));
  private readonly life = new AbortController();

  /** @param send Makes the requests that need the token. */
  public constructor(send?: (url: string, init: RequestInit) => Promise<Response>) {
    this.worker.addEventListener('error', ({ message }) =>
      this.end(new Error(message ? `The engine failed: ${message}` : 'worker.js cannot be loaded.')),
    );
    if (send) {
      this.worker.addEventListener('message', ({ data, ports }) => relay(data, ports[0], send, this.life.signal));
    }
  }

  public get hasEnded(): boolean {
    return this.life.signal.aborted;
  }

  /** The replies to a task, up to its end. */
  public async *perform(task: Omit<ITask, 'baseIRI'>): AsyncGenerator<TaskReply> {
    const { port1: port, port2 } = new MessageChannel();
    const inbox = new Inbox<TaskReply>(port, this.life.signal);
    this.worker.postMessage({ ...task, baseIRI: new URL('.', location.href).href } satisfies ITask, [port2]);
    try {
      for (let reply = await inbox.next(); reply.type !== 'end'; reply = await inbox.next()) {
        yield reply;
        port.postMessage('read');
      }
    } finally {
      port.close();
    }
  }

  public end(reason: unknown): void {
    this.worker.terminate();
    this.life.abort(reason);
  }
}
