import { NoChannelError } from './protocol';
import { retryPauseMs } from './timers';

const AT_A_TIME = 4;

/**
 * Paces the subscriptions at one server. While they fail, one at a time is tried, with growing pauses, so that a server
 * in trouble is not asked once for each of its documents.
 */
export class Turns {
  private readonly waiting = new Set<() => void>();
  private running = 0;
  private trouble?: { since: number; nextTry: number };
  private timer?: ReturnType<typeof setTimeout>;

  public async take<T>(subscribe: () => Promise<T>, signal: AbortSignal): Promise<T> {
    await this.turn(signal);
    try {
      signal.throwIfAborted();
      const result = await subscribe();
      this.trouble = undefined;
      return result;
    } catch (error) {
      if (!signal.aborted && !(error instanceof NoChannelError)) {
        const since = this.trouble?.since ?? Date.now();
        this.trouble = { since, nextTry: Date.now() + retryPauseMs(since) };
      }
      throw error;
    } finally {
      this.running--;
      this.advance();
    }
  }

  private turn(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        signal.removeEventListener('abort', leave);
        resolve();
      };
      const leave = (): void => {
        this.waiting.delete(start);
        this.advance();
        reject(signal.reason);
      };
      signal.addEventListener('abort', leave);
      this.waiting.add(start);
      this.advance();
    });
  }

  private advance(): void {
    clearTimeout(this.timer);
    const { trouble, waiting } = this;
    for (const start of waiting) {
      if (trouble && trouble.nextTry > Date.now()) {
        this.timer = setTimeout(() => this.advance(), trouble.nextTry - Date.now());
        return;
      }
      if (this.running >= (trouble ? 1 : AT_A_TIME)) {
        return;
      }
      waiting.delete(start);
      this.running++;
      start();
    }
  }
}
