import { Inbox } from './Inbox';
import type { ITask, TaskReply, TaskWish } from './messages';
import { relay } from './relay';

type UrlPolicy = { createScriptURL(url: string): string };
declare const trustedTypes: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy } | undefined;

/** The page's one trusted type can name nothing but the worker. */
const RULES: UrlPolicy = { createScriptURL: () => 'worker.js' };
const POLICY = typeof trustedTypes === 'undefined' ? RULES : trustedTypes.createPolicy('worker', RULES);

const CLOSING_MS = 4000;

/** The page's end of one worker. */
export class EngineWorker {
  private readonly worker = new Worker(POLICY.createScriptURL(''));
  private readonly life = new AbortController();
  /** That of the latest task. */
  private port?: MessagePort;
  private isClosing = false;

  /** @param send Makes the requests that need the token. */
  public constructor(send?: (url: string, init: RequestInit) => Promise<Response>) {
    this.worker.addEventListener('error', ({ message }) =>
      this.end(new Error(message ? `The engine failed: ${message}` : 'worker.js cannot be loaded.')),
    );
    if (send) {
      this.worker.addEventListener('message', ({ data, ports }) => relay(data, ports[0], send, this.life.signal));
    }
  }

  public get isUsable(): boolean {
    return !this.life.signal.aborted && !this.isClosing;
  }

  /** The replies to a task, up to its end. */
  public async *perform(task: Omit<ITask, 'baseIRI'>): AsyncGenerator<TaskReply> {
    const { port1: port, port2 } = new MessageChannel();
    this.port = port;
    const inbox = new Inbox<TaskReply>(port, this.life.signal);
    this.worker.postMessage({ ...task, baseIRI: new URL('.', location.href).href } satisfies ITask, [port2]);
    try {
      for (let reply = await inbox.next(); reply.type !== 'end'; reply = await inbox.next()) {
        yield reply;
        port.postMessage('read' satisfies TaskWish);
      }
    } finally {
      port.close();
    }
  }

  /** Asks the live query to close, and ends the worker a little later in any case. */
  public close(reason: unknown): void {
    this.isClosing = true;
    this.port?.postMessage('close' satisfies TaskWish);
    setTimeout(() => this.end(reason), CLOSING_MS);
  }

  public end(reason: unknown): void {
    this.worker.terminate();
    this.life.abort(reason);
  }
}
