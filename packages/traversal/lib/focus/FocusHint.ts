import type { Demands } from '@mapless/demand/internal';
import { Focus } from '@mapless/demand/internal';
import type { IDocument } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import type { IWalkListener } from '../walk/listener';
import { answerersOf, followsValues, traceDemands } from './traceDemands';

/** A few milliseconds of work on the chart. */
const LIMITS = { columns: 20_000, visits: 100_000 };
/** A hint is worth reading after so many documents, if this share of them was not in demand. */
const MANY = 200;
const SHARE = 0.75;
/** The sample: only the start of a walk is followed, up to so many documents or triples. */
const MAX_DOCUMENTS = 500;
const MAX_TRIPLES = 250_000;
/** Beyond so many rows for each triple, the demands are a cross product, and not worth the wait. */
const MAX_ROWS = 20;

/**
 * Follows the demands beside the start of a walk that does not go by them, to tell what the option `focus` would
 * spare. They are fed by all documents, so it errs towards sparing less.
 */
export class FocusHint implements IWalkListener {
  /** Dropped after the sample. */
  private focus?: Focus<Link>;
  /** For the progress line: the links in demand that may still be queued. */
  private wanted?: Set<Link>;
  private unwanted: Link[] = [];
  private documents = 0;
  private triples = 0;
  private nextCount = MANY;

  /**
   * Nothing if no rule follows the values of triples, or if the query is too large. Nothing under `cacheSeeds` either,
   * since only the cache could tell which of its documents `focus` would take.
   */
  public static of(run: IRunContext): FocusHint | undefined {
    const demands = followsValues(run) && !run.options.cacheSeeds && traceDemands(run, LIMITS);
    return demands ? new FocusHint(run, demands) : undefined;
  }

  private constructor(
    private readonly run: IRunContext,
    demands: Demands,
  ) {
    this.focus = new Focus<Link>(demands, answerersOf(run), {
      linkOf: iri => run.walk.links.find(iri),
      want: link => this.wanted?.add(link),
    });
  }

  public get bytes(): number {
    return this.focus?.demands.network.bytes ?? 0;
  }

  public start(seeds: readonly Link[]): void {
    const { query, hooks } = this.run;
    seeds.forEach(seed => this.focus!.addSeed(seed, this.run.seeds.length > 0 || Boolean(query.dataset)));
    if (hooks.onGauge) {
      this.wanted = new Set();
      hooks.onGauge(() => this.countQueued());
    }
  }

  public onPiece(link: Link, piece: IDocument): void {
    this.focus?.onPiece(link, piece);
  }

  public onDocument(link: Link, document: IDocument, triples: number): void {
    this.focus?.onDocument(link, document);
    if (this.focus && !this.count(this.focus, link, triples)) {
      this.focus = this.wanted = undefined;
    }
  }

  public onBinary(link: Link, document: IDocument): void {
    this.onDocument(link, document, 0);
  }

  public onEnd(link: Link): void {
    if (link.state !== 'fetched') {
      this.focus?.onEnd(link);
    }
  }

  public onTransitive(predicate: string): void {
    this.focus?.demands.addTransitive(predicate);
  }

  /** How many of the queued links are in demand. Nothing after the sample. */
  private countQueued(): number | undefined {
    const { wanted } = this;
    wanted?.forEach(link => link.state === 'queued' || link.state === 'found' || wanted.delete(link));
    return wanted && [...wanted].filter(link => link.state === 'queued').length;
  }

  /** Counts a document that `focus` has seen, and tells whether there is a reason to go on. */
  private count(focus: Focus<Link>, link: Link, triples: number): boolean {
    this.triples += triples;
    if (this.nextCount < Infinity) {
      this.unwanted.push(link);
    }
    // Most walks are over before the next hint could be due, and so are spared the work.
    if (++this.documents >= this.nextCount - MANY / 2 || this.wanted) {
      for (let turn = 0; turn < 4 && focus.isBehind; turn++) {
        focus.work();
      }
    }
    if (this.documents >= this.nextCount && !focus.isBehind) {
      this.compare(focus);
    }
    const isTooCostly = this.documents % 16 === 0 && focus.demands.network.rows > MAX_ROWS * (this.triples + 1000);
    const isSampled = this.documents >= MAX_DOCUMENTS || this.triples >= MAX_TRIPLES;
    return !isTooCostly && !isSampled && (this.wanted !== undefined || this.nextCount <= MAX_DOCUMENTS);
  }

  private compare(focus: Focus<Link>): void {
    const { documents } = this;
    this.unwanted = this.unwanted.filter(link => !focus.wants(link));
    // The share cannot be reached sooner, even if no further document is in demand.
    this.nextCount = Math.max(documents * 1.25, (documents - this.unwanted.length) / (1 - SHARE));
    if (this.unwanted.length >= SHARE * documents) {
      const spared = this.unwanted.length;
      const mayMissRows = focus.demands.openPatterns.length > 0;
      const caveat = mayMissRows ? ' It can miss rows of this query, and says so.' : '';
      this.run.notify(`--focus would have spared ${spared} of the ${documents} documents so far.${caveat}`, {
        kind: 'focus-would-spare',
        spared,
        documents,
        mayMissRows,
      });
      this.nextCount = Infinity;
      this.unwanted = [];
    }
  }
}
