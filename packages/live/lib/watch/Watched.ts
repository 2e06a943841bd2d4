import type { IWatchedDocument } from '@mapless/bus-watch-document';
import { BusyError } from '@mapless/look-up/internal';
import type { HttpHeaders, ISeed } from '@mapless/model';
import { MAX_DELAY_MS } from '@mapless/model/internal';
import type { Copy } from '../copies/Copy';
import { DocumentCopy } from '../copies/DocumentCopy';
import type { ITurn, Turns } from './Turns';

/** The first pause after a failure is at most this long. It doubles up to so many times that, or up to the poll's interval. */
const FIRST_PAUSE_MS = 1000;
const MAX_GROWTH = 64;

/** What the documents of one live query share. */
export interface IWatching {
  readonly turns: Turns;
  readonly pollMs: number;
  /** The number of the run that gave the rows. */
  readonly answeredIn: number;
  /** Reads a copy again, and sees to what follows from that. It does not reject. */
  reread(document: Watched, isConditional: boolean): Promise<void>;
  /** The answer should wait for this reading, since it is likely to bring a change. */
  expect(reading: Promise<void>): void;
  /** Whether a container's listing shows the edits of this copy, and whether this copy's listing shows those of others. */
  isListed(copy: Copy): boolean;
  isListing(copy: Copy): boolean;
}

/** A copy as the watchers see it. It is read once at a time, however often that is asked for. */
export class Watched implements IWatchedDocument {
  /** The reading that has not started yet, and the one that has. */
  private waiting?: { isConditional: boolean; isUrgent: boolean; turn?: ITurn<void>; done: Promise<void> };
  private open?: Promise<void>;
  private takeOvers = 0;
  private failures = 0;
  private retry?: ReturnType<typeof setTimeout>;
  private isDropped = false;

  public constructor(
    public readonly copy: Copy,
    private readonly watching: IWatching,
  ) {
    this.retryIfFailing();
  }

  public get kind(): IWatchedDocument['kind'] {
    return this.copy.kind;
  }

  public get url(): string {
    return this.copy.url;
  }

  public get seed(): ISeed | undefined {
    return this.copy.seed;
  }

  public get state(): IWatchedDocument['state'] {
    const { failure, value } = this.copy;
    return failure ? 'failing' : !value ? 'missing' : 'redirect' in (value as object) ? 'redirected' : 'read';
  }

  public get headers(): HttpHeaders {
    return this.copy.headers;
  }

  public get private(): boolean {
    return this.copy.private;
  }

  public get importance(): IWatchedDocument['importance'] {
    const { copy } = this;
    const isInRows = copy.inRowsOf >= this.watching.answeredIn;
    return copy instanceof DocumentCopy && copy.isContainer ? 'container' : isInRows ? 'row' : 'other';
  }

  public get seen(): number {
    return this.copy.seen;
  }

  public get needsPoll(): boolean {
    const { copy, watching } = this;
    // A container's channel does not tell of its members' edits, but its listing does.
    return !copy.failure && (this.takeOvers > 0 ? watching.isListing(copy) : !watching.isListed(copy));
  }

  /** A tag or a date may be too coarse to show the edit, so there is no condition. */
  public changed(): void {
    void this.request(false, true);
  }

  public ask(): Promise<void> {
    return this.request(true, false);
  }

  public takeOver(isCurrent = false): () => void {
    let isTaken = true;
    this.takeOvers++;
    if (!isCurrent) {
      void this.ask();
    }
    return () => {
      this.takeOvers -= Number(isTaken);
      isTaken = false;
    };
  }

  /** Resolves after a reading that starts later than this call. */
  public request(isConditional: boolean, isUrgent: boolean): Promise<void> {
    if (this.isDropped) {
      return Promise.resolve();
    }
    const waiting = (this.waiting ??= { isConditional, isUrgent: false, done: this.readNext() });
    waiting.isConditional &&= isConditional;
    if (isUrgent && !waiting.isUrgent) {
      waiting.isUrgent = true;
      waiting.turn?.hurry();
      this.watching.expect(waiting.done);
    }
    return waiting.done;
  }

  public drop(): void {
    this.isDropped = true;
    clearTimeout(this.retry);
  }

  private async readNext(): Promise<void> {
    await this.open;
    const waiting = this.waiting!;
    waiting.turn = this.watching.turns.add(this.url, async () => {
      this.waiting = undefined;
      this.open = waiting.done;
      if (!this.isDropped) {
        await this.watching.reread(this, waiting.isConditional && !this.copy.failure);
        this.retryIfFailing();
      }
    });
    if (waiting.isUrgent) {
      waiting.turn.hurry();
    }
    await waiting.turn.done;
  }

  private retryIfFailing(): void {
    const { failure } = this.copy;
    clearTimeout(this.retry);
    if (!failure || this.isDropped) {
      this.failures = 0;
      return;
    }
    const { pollMs } = this.watching;
    const first = Math.min(FIRST_PAUSE_MS, pollMs);
    const pause = Math.min(first * 2 ** this.failures++, Math.max(first * MAX_GROWTH, pollMs));
    const asked = (failure.error instanceof BusyError && failure.error.askedMs) || 0;
    this.retry = setTimeout(() => void this.ask(), Math.min(Math.max(pause, asked), MAX_DELAY_MS));
  }
}
