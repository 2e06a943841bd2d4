import type { Until } from '../solutions';
import { WAIT } from '../solutions';

/** How long rows may be made before timers, signals and sockets get a turn. */
const TIME_SLICE_MS = 10;

/** Lets the operators of one query wait for promises, and calls `wake` when they can go on. */
export class Scheduler {
  private computing = 0;
  private sliceStart = performance.now();
  private resting = false;

  /** @param check Called at each chance to rest, with the time. */
  public constructor(
    private readonly wake: () => void,
    private readonly check: (now: number) => void,
  ) {}

  public readonly until: Until = promise => this.wait(promise, 0);
  public readonly compute: Until = promise => this.wait(promise, 1);

  /** Whether an operator waits for something else than the network. The walk starts nothing meanwhile. */
  public get isBusy(): boolean {
    return this.resting || this.computing > 0;
  }

  /** Whether work should rest now. If so, `wake` follows once the event loop has turned. */
  public mustRest(): boolean {
    const now = performance.now();
    this.check(now);
    if (!this.resting && now - this.sliceStart > TIME_SLICE_MS) {
      this.resting = true;
      (globalThis.setImmediate ?? setTimeout)(() => {
        this.sliceStart = performance.now();
        this.resting = false;
        this.wake();
      });
    }
    return this.resting;
  }

  /** A rest in the middle of an operator's work. */
  public *rest(): Generator<null, void, void> {
    for (this.mustRest(); this.resting;) {
      yield WAIT;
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
