import type { Until } from '@mapless/evaluation';
import { WAIT } from '@mapless/evaluation';

/** How long rows may be made before timers, signals and sockets get a turn. */
const TIME_SLICE_MS = 50;

/** Lets the operators of one query wait for promises, and calls `wake` when they can go on. */
export class Scheduler {
  /** The number of computations whose outcome an operator waits for. */
  public computing = 0;
  private sliceStart = performance.now();
  private resting?: Promise<void>;

  public constructor(private readonly wake: () => void) {}

  public readonly until: Until = promise => this.wait(promise, 0);
  public readonly compute: Until = promise => this.wait(promise, 1);

  /** Whether work should rest now. If so, `wake` follows once the event loop has turned. */
  public mustRest(): boolean {
    if (!this.resting && performance.now() - this.sliceStart > TIME_SLICE_MS) {
      this.resting = new Promise(resolve => {
        (globalThis.setImmediate ?? setTimeout)(() => {
          this.sliceStart = performance.now();
          this.resting = undefined;
          resolve();
          this.wake();
        });
      });
    }
    return this.resting !== undefined;
  }

  /** A rest in the middle of an operator's work. It counts as a computation, so the walk sees no difference. */
  public *rest(): Generator<null, void, void> {
    if (this.mustRest()) {
      yield* this.compute(this.resting!);
    }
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
