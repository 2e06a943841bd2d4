import { Focus } from '@mapless/demand/lib/internal';
import type { Link } from '../walk/Link';
import type { Links } from '../walk/Links';
import type { IDemandSetup } from './traceDemands';
import { answerersOf, traceDemands, followsValues } from './traceDemands';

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

/** What the progress line holds on to. It is apart from the rest, so that the demands can be freed after the sample. */
interface IGauge {
  /** The links in demand that may still be queued. */
  wanted?: Set<Link>;
}

function countQueued({ wanted }: IGauge): number | undefined {
  wanted?.forEach(link => link.state === 'queued' || link.state === 'found' || wanted.delete(link));
  return wanted && [...wanted].filter(link => link.state === 'queued').length;
}

/**
 * Follows the demands beside the start of a walk that does not go by them, to tell what the option `focus` would
 * spare. They are fed by all documents, so it errs towards sparing less.
 */
export class Savings {
  public readonly focus: Focus<Link>;
  private unwanted: Link[] = [];
  private documents = 0;
  private triples = 0;
  private nextCount = MANY;
  private readonly gauge: IGauge = {};

  /**
   * Nothing if no rule follows the values of triples, or if the query is too large. Nothing under `cacheSeeds` either,
   * since only the cache could tell which of its documents `focus` would take.
   */
  public static of(setup: IDemandSetup, links: Links, hint: (message: string) => void): Savings | undefined {
    const demands = followsValues(setup) && !setup.options.cacheSeeds && traceDemands(setup, LIMITS);
    return demands ? new Savings(demands, setup, links, hint) : undefined;
  }

  private constructor(
    demands: Focus<Link>['demands'],
    setup: IDemandSetup,
    links: Links,
    private readonly hint: (message: string) => void,
  ) {
    this.focus = new Focus<Link>(demands, answerersOf(setup), {
      linkOf: iri => links.find(iri),
      want: link => this.gauge.wanted?.add(link),
    });
  }

  /** Gives a function that counts the queued links that are in demand. After the sample it gives nothing. */
  public watch(): () => number | undefined {
    const { gauge } = this;
    gauge.wanted = new Set();
    return () => countQueued(gauge);
  }

  /** Counts a document that `focus` has seen, and tells whether there is a reason to go on. */
  public count(link: Link, triples: number): boolean {
    const { focus, gauge } = this;
    this.triples += triples;
    if (this.nextCount < Infinity) {
      this.unwanted.push(link);
    }
    // Most walks are over before the next hint could be due, and so are spared the work.
    if (++this.documents >= this.nextCount - MANY / 2 || gauge.wanted) {
      for (let turn = 0; turn < 4 && focus.isBehind; turn++) {
        focus.work();
      }
    }
    if (this.documents >= this.nextCount && !focus.isBehind) {
      this.compare();
    }
    const isTooCostly = this.documents % 16 === 0 && focus.demands.network.rows > MAX_ROWS * (this.triples + 1000);
    if (isTooCostly || this.documents >= MAX_DOCUMENTS || this.triples >= MAX_TRIPLES) {
      gauge.wanted = undefined;
      return false;
    }
    return gauge.wanted !== undefined || this.nextCount <= MAX_DOCUMENTS;
  }

  private compare(): void {
    const { focus, documents } = this;
    this.unwanted = this.unwanted.filter(link => !focus.wants(link));
    // The share cannot be reached sooner, even if no further document is in demand.
    this.nextCount = Math.max(documents * 1.25, (documents - this.unwanted.length) / (1 - SHARE));
    if (this.unwanted.length >= SHARE * documents) {
      const caveat = focus.demands.openPatterns.length > 0 ? ' It can miss rows of this query, and says so.' : '';
      this.hint(`--focus would have spared ${this.unwanted.length} of the ${documents} documents so far.${caveat}`);
      this.nextCount = Infinity;
      this.unwanted = [];
    }
  }
}
