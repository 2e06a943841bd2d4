import type { IOptions } from '@mapless/model';
import { MAX_DELAY_MS } from '@mapless/model/internal';
import { MemoryGuard } from './MemoryGuard';

/** How often memory is measured. Little is allocated in this time. */
const MEASURE_MS = 2;
/** An allocation of this size is asked about at once. */
const LARGE = 2 ** 20;

export type Bound = 'max-time' | 'max-memory';

/** The bounds on a whole query, evaluation included. */
export class Bounds {
  private readonly memory: MemoryGuard;
  private deadline = Infinity;
  private measured = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private reached?: Bound;

  /**
   * @param estimate About how many bytes the query holds.
   * @param end Ends the run.
   */
  public constructor(
    private readonly options: Pick<IOptions, 'maxTime' | 'maxMemory'>,
    estimate: () => number,
    private readonly end: (bound: Bound) => void,
  ) {
    this.memory = new MemoryGuard((options.maxMemory ?? Infinity) * 2 ** 20, estimate, () => this.reach('max-memory'));
  }

  /** @param spentMs The time that the query has taken before its walk starts. */
  public start(spentMs: number): void {
    const delay = Math.max(0, this.options.maxTime * 1000 - spentMs);
    this.memory.start();
    this.deadline = performance.now() + delay;
    this.timer = after(delay, () => this.reach('max-time'));
  }

  public stop(): void {
    clearTimeout(this.timer);
    this.memory.stop();
  }

  /**
   * Ends the run if it has passed a bound, and then throws, to get out of whatever it is doing.
   * @param wanted Bytes that are about to be allocated.
   */
  public readonly check = (wanted = 0, now = performance.now()): void => {
    if (!this.reached && now > this.deadline) {
      this.reach('max-time');
    } else if (!this.reached && (now - this.measured > MEASURE_MS || wanted > LARGE)) {
      this.memory.check(wanted);
      this.measured = performance.now();
    }
    if (this.reached) {
      throw new Error(`The query has passed its ${this.reached}.`);
    }
  };

  private reach(bound: Bound): void {
    this.reached ??= bound;
    this.end(this.reached);
  }
}

/** A timer that does not keep the process alive for a reader that has lost interest; none for a time without end. */
export function after(delayMs: number, act: () => void): ReturnType<typeof setTimeout> | undefined {
  const timer = delayMs <= MAX_DELAY_MS ? setTimeout(act, delayMs) : undefined;
  timer?.unref?.();
  return timer;
}
