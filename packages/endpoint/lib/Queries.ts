import { MAX_DELAY_MS } from '@mapless/model/internal';
import type { ServerResponse } from 'node:http';
import { Refusal } from './Refusal';

const RETRY = { 'retry-after': '1' };
/** The time in which a query that was stopped can still say why. */
const LAST_WORD_MS = 1000;

/** The queries under way. Each holds its place until its response is closed. */
export class Queries {
  private readonly open = new Map<ServerResponse, AbortController>();
  private onIdle?: () => void;

  /** @param grace In seconds. */
  public constructor(
    private readonly maximum: number,
    private readonly grace: number,
  ) {}

  public get size(): number {
    return this.open.size;
  }

  public get closing(): boolean {
    return this.onIdle !== undefined;
  }

  /** Takes a place, and gives the signal that stops the query. */
  public admit(response: ServerResponse, timeout: number): AbortSignal {
    if (this.closing || response.closed) {
      throw new Refusal(503, 'The server is shutting down.', RETRY);
    }
    if (this.open.size >= this.maximum) {
      throw new Refusal(503, `The server is busy: it runs ${this.maximum} queries at once. Try again.`, RETRY);
    }
    const controller = new AbortController();
    this.open.set(response, controller);
    // The timeout ends only the walk. A huge join or a client that does not read would go on.
    const seconds = timeout + this.grace;
    const timer = after(seconds, () => this.stop(response, new Refusal(504, `The answer took over ${seconds} s.`)));
    // A response that waits behind another on its connection hears nothing of the connection's end.
    const { socket } = response.req;
    const release = (): void => {
      clearTimeout(timer);
      socket.off('close', release);
      controller.abort(new Error('The client has left.'));
      if (this.open.delete(response) && this.open.size === 0) {
        this.onIdle?.();
      }
    };
    response.once('close', release);
    socket.once('close', release);
    return controller.signal;
  }

  /** Admits no more, and resolves when those under way have ended or were stopped. */
  public async close(): Promise<void> {
    const reason = new Refusal(503, 'The server is shutting down.', RETRY);
    const timer = after(this.grace, () => [...this.open.keys()].forEach(response => this.stop(response, reason)));
    await new Promise<void>(resolve => {
      this.onIdle = resolve;
      if (this.open.size === 0) {
        resolve();
      }
    });
    clearTimeout(timer);
  }

  private stop(response: ServerResponse, reason: Refusal): void {
    this.open.get(response)?.abort(reason);
    setTimeout(() => this.open.has(response) && response.req.socket.destroy(), LAST_WORD_MS).unref();
  }
}

function after(seconds: number, act: () => void): NodeJS.Timeout {
  return setTimeout(act, Math.min(seconds * 1000, MAX_DELAY_MS));
}
