import type { IQueryShape } from '@mapless/evaluation';
import type { ILink, IMetadata, ISummary } from '@mapless/model';
import { fingerprintOf, LITERAL_FINGERPRINT } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { judge } from './semiJoin';
import type { Site } from './Sketch';
import { Sketch } from './Sketch';

/** What is added to a link's priority, by what its document is expected to bring. One that is unknown gets 0. */
const SURE = 64;
const POSSIBLE = 1;
/** The part of the summaries that is taken to be wrong, until look-ups tell. */
const FIRST_DOUBT = 0.001;
/** What a link loses on a document for each look-up that lies between them. */
const DETOUR = 4;
/** Summaries are read this far ahead of the walk, and further with each document that arrives. */
const READ_AHEAD = 4096;
const READ_AHEAD_PER_DOCUMENT = 4;
/** A review reads the whole sketch. It is due when documents and summaries have paid for that, at these rates. */
const CREDIT_PER_DOCUMENT = 200;
const CREDIT_PER_SUMMARY = 50;

/**
 * Walks the metadata cache ahead of the Web, and joins what it finds, to tell which documents will bring part of a
 * solution and which lead to those (Sabri 2015, section 4). It changes priorities only: every link is still looked up.
 */
export class Forecast {
  private readonly sketch: Sketch;
  private readonly values = new Map<string, Set<Site>>();
  /** By link id. */
  private readonly found: Site[] = [];
  private readonly ahead: Site[] = [];
  private aheadRead = 0;
  /** The predicates whose objects the walk follows though they match no pattern. */
  private readonly followed = new Set(['http://www.w3.org/ns/ldp#contains']);
  private readonly predicates: ReadonlySet<string>;
  private documents = 0;
  private summaries = 0;
  /** How many summaries have been compared with their documents, and how many of them lacked a triple. */
  private checked = 0;
  private wrong = 0;
  /** The worth of a document that had nothing for the query: the logarithm of the chance that it has changed. */
  private useless = Math.log2(FIRST_DOUBT);
  private credit = 0;
  private outdated = false;

  /** @param rerank Called for a queued link whose bonus may have changed. */
  public constructor(
    shape: IQueryShape,
    private readonly metadata: IMetadata,
    private readonly followsAll: boolean,
    private readonly rerank: (link: ILink) => void,
  ) {
    this.sketch = new Sketch(shape, metadata);
    this.predicates = new Set(shape.edges.map(edge => edge.predicate.value));
    const alongPaths = new Set(shape.edges.flatMap(edge => (edge.repeats ? edge.places : [])));
    for (const { place, term } of shape.values.filter(value => !alongPaths.has(value.place))) {
      this.values.set(place, (this.values.get(place) ?? new Set<Site>()).add(this.sketch.siteOf(term)));
    }
  }

  public bonusOf(link: ILink): number {
    const site = this.siteOf(link);
    // Among useless documents, the counts only break ties.
    return Math.max(worthOf(site) ?? this.useless + Math.log2(1 + site.triples) / 100, site.lead);
  }

  public onEdge(from: ILink, to: ILink, triple?: RDF.Quad): void {
    if (from.redirect) {
      this.settle(this.siteOf(from));
      this.siteOf(from).redirect = this.siteOf(to);
    } else if (triple && !this.predicates.has(triple.predicate.value)) {
      this.followed.add(triple.predicate.value);
    }
  }

  public onDocument(link: ILink, triples: readonly RDF.Quad[]): void {
    const site = this.siteOf(link);
    this.documents++;
    this.credit += CREDIT_PER_DOCUMENT;
    const isNews = this.onTriples(triples, site);
    if (site.state === 'cached') {
      this.checked++;
      this.wrong += Number(isNews);
    }
    this.settle(site);
    this.readAhead();
  }

  /** Returns whether there is a triple that the site's summary did not promise. */
  public onTriples(triples: readonly RDF.Quad[], site?: Site): boolean {
    let isNews = false;
    const overtaken: Site[] = [];
    this.sketch.deliver(triples, site, fact => {
      isNews ||= !site || !fact.holders.includes(site);
      fact.holders.forEach(holder => overtaken.push(holder));
    });
    overtaken.forEach(({ link }) => link?.state === 'queued' && this.rerank(link));
    this.outdated ||= isNews;
    return isNews;
  }

  /** Judges the facts anew, if that is due. */
  public review(): void {
    const { sites, size } = this.sketch;
    if (!this.outdated || this.summaries === 0 || this.metadata.reading || this.credit < size + sites.size) {
      return;
    }
    this.outdated = false;
    this.credit = 0;
    this.useless = Math.log2((this.wrong + FIRST_DOUBT) / (this.checked + 1));
    judge(this.sketch, this.values);
    this.traceLeads();
    for (const { link } of sites.values()) {
      if (link?.state === 'queued') {
        this.rerank(link);
      }
    }
  }

  private siteOf(link: ILink): Site {
    let site = this.found[link.id];
    if (!site) {
      site = this.found[link.id] = this.sketch.site(fingerprintOf(link.url));
      site.link = link;
      // Those that led here have no more to offer by it.
      this.outdated ||= site.referrers.length > 0 && (worthOf(site) ?? site.lead) > this.useless;
      this.ask(site);
    }
    return site;
  }

  /** The look-up of a site is over, and its summary no longer counts. */
  private settle(site: Site): void {
    this.outdated ||= site.state !== 'cached' || site.facts.some(fact => !fact.delivered);
    site.state = 'fetched';
    site.facts.splice(0).forEach(fact => (fact.holders = fact.holders.filter(holder => holder !== site)));
  }

  private ask(site: Site): void {
    if (site.state === 'new') {
      site.state = 'asked';
      this.metadata.read(site.fingerprint, summary => site.state === 'asked' && this.learn(site, summary));
    }
  }

  private learn(site: Site, summary: ISummary): void {
    site.state = 'cached';
    site.redirect = summary.redirect === undefined ? undefined : this.sketch.site(fingerprintOf(summary.redirect));
    this.sketch.expect(site, summary);
    const targets = new Set(site.redirect ? [site.redirect] : site.facts.flatMap(fact => fact.ends));
    for (const [iri, { subjects, objects }] of summary.predicates) {
      const mentioned = this.followsAll ? [...subjects, ...objects] : this.followed.has(iri) ? objects : [];
      mentioned.forEach(fingerprint => targets.add(this.sketch.site(fingerprint)));
    }
    for (const target of targets) {
      if (target !== site && !target.link && target.fingerprint !== LITERAL_FINGERPRINT) {
        target.referrers.push(site);
        if (target.referrers.length === 1) {
          this.ahead.push(target);
        }
      }
    }
    this.summaries++;
    this.credit += CREDIT_PER_SUMMARY * (1 + site.facts.length);
    this.outdated = true;
    this.readAhead();
  }

  private readAhead(): void {
    const end = Math.min(this.ahead.length, READ_AHEAD + READ_AHEAD_PER_DOCUMENT * this.documents);
    while (this.aheadRead < end) {
      this.ask(this.ahead[this.aheadRead++]);
    }
  }

  /** Passes the worth of the documents that the walk has not found back along the links that should lead to them. */
  private traceLeads(): void {
    const hidden: Site[] = [];
    for (const site of this.sketch.sites.values()) {
      site.lead = -Infinity;
      if (!site.link && site.referrers.length > 0) {
        hidden.push(site);
      }
    }
    const waves = hidden
      .map((site): [Site, number] => [site, worthOf(site) ?? -Infinity])
      .filter(([, worth]) => worth > this.useless)
      .sort((left, right) => right[1] - left[1]);
    for (const [site, worth] of waves) {
      for (const referrer of site.referrers) {
        const lead = referrer.redirect ? worth : worth - DETOUR;
        if (referrer.state === 'cached' && lead > referrer.lead && lead > this.useless) {
          referrer.lead = lead;
          if (!referrer.link) {
            waves.push([referrer, lead]);
          }
        }
      }
    }
  }
}

/** Nothing for a document that is expected to bring nothing of use. */
function worthOf({ state, facts, vague, triples }: Site): number | undefined {
  if (state !== 'cached') {
    return 0;
  }
  let worth = vague ? POSSIBLE : 0;
  for (const { use, delivered } of facts) {
    if (use !== 'none' && !delivered) {
      worth = Math.max(worth, use === 'sure' ? SURE : POSSIBLE);
    }
  }
  return worth > 0 ? worth + Math.log2(1 + triples) : undefined;
}
