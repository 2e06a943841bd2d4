import type { IWatchedDocument } from '@mapless/bus-watch-document';
import type { Agent } from '@mapless/look-up/internal';
import { PrivateAddressError, StatusError } from '@mapless/look-up/internal';
import type { HttpHeaders, ISeed } from '@mapless/model';
import { identityOf, isGone, isLasting, withoutWait } from './failures';
import type { Relevance } from './Relevance';

const NOT_MODIFIED = 304;

/** What a run gets from a copy. */
export type Held<Value> = { value: Value } | { error: unknown };

/** What a live query keeps of one thing that it has read, and how it reads that again. */
export abstract class Copy<Value = unknown> {
  public abstract readonly kind: IWatchedDocument['kind'];
  public held?: Held<Value>;
  /** Why the latest attempt told nothing about it. */
  public failure?: { error: unknown };
  /** Those of the latest response, which may be a 304. */
  public headers: HttpHeaders = {};
  public private = false;
  /** When the latest successful attempt started. */
  public seen = 0;
  /** The number of the latest run that has used it, and of the latest in which a row has rested on it. */
  public usedIn = 0;
  public inRowsOf = 0;
  /** The next run reads it for itself. */
  public isOutdated = true;
  /** It cannot change, or cannot be read twice. */
  public isFixed = false;

  public constructor(
    public readonly url: string,
    public readonly seed?: ISeed,
  ) {}

  public get value(): Value | undefined {
    return this.held && 'value' in this.held ? this.held.value : undefined;
  }

  /** @param isConditional The read may reject with 304. */
  public abstract read(agent: Agent, isConditional: boolean): Promise<Value>;

  /** Gives what it holds, as reading it would. */
  public take(): Promise<Value> {
    const held = this.held!;
    return 'value' in held ? Promise.resolve(held.value) : Promise.reject(held.error as Error);
  }

  /**
   * Reads, and holds what comes. It rejects only for an error that is not about this copy.
   * @param isAbandoned Whether whoever reads has closed its agent, which fails the reading.
   */
  public async update(read: () => Promise<Value>, isAbandoned: () => boolean): Promise<void> {
    const start = Date.now();
    try {
      this.hold(await read());
    } catch (error) {
      const isRefused = error instanceof PrivateAddressError && !this.held;
      if (isAbandoned() || isRefused || (error as Error | undefined)?.name === 'LoginError') {
        throw error;
      }
      if (error instanceof StatusError && error.status === NOT_MODIFIED && this.value) {
        this.headers = { ...this.headers, age: undefined, ...error.headers };
      } else if (isGone(error) || (isLasting(error) && !this.value)) {
        this.held = { error };
        this.headers = {};
      } else {
        this.held ??= { error: withoutWait(error) };
        this.failure = { error };
        return;
      }
    }
    this.failure = undefined;
    this.seen = start;
  }

  public hold(value: Value): void {
    this.held = { value };
  }

  /** Whether a run over what it holds now can differ from one over what it held before. */
  public async differsFrom(before: Held<Value>, relevance: Relevance): Promise<boolean> {
    const after = this.held!;
    if ('value' in before && 'value' in after) {
      return before !== after && this.differ(before.value, after.value, relevance);
    }
    const reasonOf = (held: Held<Value>): unknown => 'error' in held && identityOf(held.error);
    return reasonOf(before) !== reasonOf(after);
  }

  protected abstract differ(before: Value, after: Value, relevance: Relevance): boolean | Promise<boolean>;
}
