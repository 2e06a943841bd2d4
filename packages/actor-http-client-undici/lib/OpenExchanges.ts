import { MAX_DELAY_MS } from './settings';

export interface ITimedExchange {
  /** When its time is up, by `performance.now()`. */
  readonly deadline: number;
  /** Its place among the open exchanges. */
  position: number;
  timeOut(): void;
}

/** The exchanges of one client that are not over, with one timer for all their deadlines. */
export class OpenExchanges<T extends ITimedExchange> {
  /** It is no `Set`, whose outgrown tables would keep every response alive until a full garbage collection. */
  private readonly exchanges: T[] = [];
  private timer?: NodeJS.Timeout;
  private timerAt = Infinity;

  public add(exchange: T): void {
    exchange.position = this.exchanges.push(exchange) - 1;
  }

  public remove(exchange: T): void {
    const last = this.exchanges.pop()!;
    if (last !== exchange) {
      this.exchanges[(last.position = exchange.position)] = last;
    }
  }

  public list(): T[] {
    return [...this.exchanges];
  }

  /** Makes sure that the deadlines are checked at this time, or earlier. The timer keeps no process alive. */
  public checkBy(deadline: number): void {
    if (deadline < this.timerAt) {
      this.stopTimer();
      this.timerAt = deadline;
      this.timer = setTimeout(
        () => this.check(),
        Math.min(Math.max(deadline - performance.now(), 1), MAX_DELAY_MS),
      ).unref();
    }
  }

  public stopTimer(): void {
    clearTimeout(this.timer);
    this.timerAt = Infinity;
  }

  private check(): void {
    const now = performance.now();
    this.stopTimer();
    this.list().forEach(exchange => (exchange.deadline <= now ? exchange.timeOut() : this.checkBy(exchange.deadline)));
  }
}
