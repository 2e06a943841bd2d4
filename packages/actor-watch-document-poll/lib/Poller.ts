import type { IWatchedDocument, IWatcher } from '@mapless/bus-watch-document';
import { isFresh } from './freshness';

/** Documents that are closer together than this are asked about in one go. */
const MIN_STEP_MS = 10;
/** The longest delay that a timer takes. With a longer one it fires at once. */
const MAX_STEP_MS = 2 ** 31 - 1;

/** Goes round the documents once in each interval, at an even pace. */
export class Poller implements IWatcher {
  /** The first has the next turn, and then goes to the end. */
  private readonly round = new Set<IWatchedDocument>();
  /** Those that it is asking about. A slow server gets no second request before it has answered. */
  private readonly open = new Set<IWatchedDocument>();
  /** How many turns are due, with a fraction, and when that was worked out. */
  private due = 0;
  private time = Date.now();
  private timer?: ReturnType<typeof setTimeout>;

  public constructor(private readonly intervalMs: number) {}

  public watch(documents: ReadonlySet<IWatchedDocument>): void {
    this.countDue();
    this.round.forEach(document => documents.has(document) || this.round.delete(document));
    documents.forEach(document => this.round.add(document));
    this.schedule();
  }

  public close(): void {
    clearTimeout(this.timer);
    this.round.clear();
  }

  private countDue(): void {
    const { size } = this.round;
    const now = Date.now();
    // After the computer has slept, one round is enough.
    this.due = Math.min(size, this.due + (Math.max(0, now - this.time) * size) / this.intervalMs);
    this.time = now;
  }

  /** The timer also keeps the process alive, so there is one even without a document. */
  private schedule(): void {
    const wait = ((1 - this.due) * this.intervalMs) / this.round.size;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.step(),
      wait < MAX_STEP_MS ? Math.max(Math.ceil(wait), MIN_STEP_MS) : MAX_STEP_MS,
    );
  }

  private step(): void {
    this.countDue();
    for (const document of this.round) {
      if (this.due < 1) {
        break;
      }
      this.due--;
      this.round.delete(document);
      this.round.add(document);
      if (this.needsAsking(document)) {
        this.open.add(document);
        void document.ask().then(() => this.open.delete(document));
      }
    }
    this.schedule();
  }

  private needsAsking(document: IWatchedDocument): boolean {
    const age = Date.now() - document.seen;
    const wasJustRead = age >= 0 && age < this.intervalMs / 2;
    return (
      !wasJustRead && !this.open.has(document) && document.needsPoll && !(document.kind === 'web' && isFresh(document))
    );
  }
}
