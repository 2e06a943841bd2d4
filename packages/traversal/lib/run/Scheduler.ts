import type { Until } from '@mapless/evaluation';
import { WAIT } from '@mapless/evaluation';

/** How long rows may be made before timers, signals and sockets get a turn. */
const TIME_SLICE_MS = 50;

/** Lets the operators of one query wait for promises, and calls `wake` when they can go on. */
export class Scheduler {
  /** The number of computations whose outcome an operator waits for. */
  public computing = 0;
  private sliceStart?: number = performance.now();

  public constructor(private readonly wake: () => void) {}

  public readonly until: Until = promise => this.wait(promise, 0);
  public readonly compute: Until = promise => this.wait(promise, 1);

  /** Whether work should rest now. If so, `wake` follows once the event loop has turned. */
  public mustRest(): boolean {
    if (this.sliceStart !== undefined && performance.now() - this.sliceStart > TIME_SLICE_MS) {
      this.sliceStart = undefined;
      (globalThis.setImmediate ?? setTimeout)(() => {
        this.sliceStart = performance.now();
        this.wake();
      });
    }
    return this.sliceStart === undefined;
  }

  private *wait<T>(promise: Promise<T>, weight: number): Generator<null, T, void> {
    let outcome: (() => T) | undefined;
    const settle = (result: () => T): void => {
      outcome = result;
      this.computing -= weight;
      this.wake();
    };
    this.computing += weight;
    promise.then(
      value => settle(() => value),
      error =>
        settle(() => {
          throw error;
        }),
    );
    while (!outcome) {
      yield WAIT;
    }
    return outcome();
  }
}
