import type { IQueryShape, IShapeEdge } from '@mapless/evaluation';
import type { ILink, IMetadata, IPredicateSummary, ISummary } from '@mapless/model';
import { fingerprintOf, LITERAL_FINGERPRINT, matches, PatternIndex, RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** Two ids of sites make one key. A map holds fewer sites than this. */
const ID_RANGE = 2 ** 26;

/** A URL. It stands for its document, and for each term that is looked up there. */
export class Site {
  public state: 'new' | 'asked' | 'cached' | 'fetched' = 'new';
  public link?: ILink;
  public redirect?: Site;
  /** The triples that its summary promises, until it is fetched. */
  public facts: IFact[] = [];
  /** How many triples for the query's patterns it had, and whether its summary does not say what about. */
  public triples = 0;
  public vague = false;
  /** The sites whose summaries promise a link to it. */
  public readonly referrers: Site[] = [];
  /** The best that it is expected to lead to. */
  public lead = -Infinity;

  /** @param id Counts up from 0. */
  public constructor(
    public readonly id: number,
    public readonly fingerprint: number,
  ) {}

  /** Nothing is known of what its look-up brings. */
  public get isUnknown(): boolean {
    const { state } = this.redirect ?? this;
    return state === 'new' || state === 'asked';
  }
}

/** A triple for one pattern, as far as fingerprints can tell. */
export interface IFact {
  readonly ends: readonly [Site, Site];
  /** The documents that are expected to bring it. */
  holders: Site[];
  delivered: boolean;
  /** Whether it is part of a solution: by what is known, or only if unknown documents help. */
  use: 'sure' | 'possible' | 'none';
}

export interface ISketchEdge extends IShapeEdge {
  readonly facts: IFact[];
  /** The ids of the ends of the facts, two for each. */
  readonly ends: number[];
  readonly factsByEnds: Map<number, IFact>;
}

/** The triples that the query can use, of the documents that have arrived and of those that the cache has seen. */
export class Sketch {
  public readonly edges: readonly ISketchEdge[];
  public readonly sites = new Map<number, Site>();
  public size = 0;
  private readonly index: PatternIndex<ISketchEdge>;

  public constructor(
    { edges }: IQueryShape,
    private readonly metadata: IMetadata,
  ) {
    this.edges = edges.map(edge => ({ ...edge, facts: [], ends: [], factsByEnds: new Map() }));
    this.index = new PatternIndex(this.edges);
    this.site(LITERAL_FINGERPRINT).state = 'fetched';
  }

  public site(fingerprint: number): Site {
    let site = this.sites.get(fingerprint);
    if (!site) {
      this.sites.set(fingerprint, (site = new Site(this.sites.size, fingerprint)));
    }
    return site;
  }

  public siteOf({ termType, value }: RDF.Term, document?: Site): Site {
    if (termType === 'BlankNode' && document) {
      return document;
    }
    return this.site(termType === 'NamedNode' ? fingerprintOf(value) : LITERAL_FINGERPRINT);
  }

  /** Adds the triples that a summary promises. */
  public expect(site: Site, summary: ISummary): void {
    for (const edge of this.edges) {
      const triples = this.metadata.count(summary, edge);
      const before = site.facts.length;
      const parts = triples > 0 ? this.partsFor(edge, summary) : [];
      for (const [subject, object] of parts.flatMap(part => pairsOf(part, edge, site.fingerprint))) {
        const fact = this.fact(edge, this.site(subject), this.site(object));
        if (fact.holders.at(-1) !== site) {
          fact.holders.push(site);
          site.facts.push(fact);
        }
      }
      const vague = triples > 0 && parts.every(part => part.subjects.length === 0);
      site.vague ||= vague;
      site.triples += vague || site.facts.length > before ? triples : 0;
    }
  }

  /** Adds real triples. `onDelivered` hears of each that had not arrived before. */
  public deliver(triples: readonly RDF.Quad[], site: Site | undefined, onDelivered: (fact: IFact) => void): void {
    for (const triple of triples) {
      for (const edge of this.index.candidates(triple)) {
        const fact =
          matches(edge, triple) && this.fact(edge, this.siteOf(triple.subject, site), this.siteOf(triple.object, site));
        if (fact && !fact.delivered) {
          fact.delivered = true;
          onDelivered(fact);
        }
      }
    }
  }

  private partsFor({ predicate }: IShapeEdge, { predicates }: ISummary): IPredicateSummary[] {
    const iris = predicate.termType === 'NamedNode' ? this.metadata.narrower(predicate.value) : predicates.keys();
    return [...iris].flatMap(iri => predicates.get(iri) ?? []);
  }

  private fact(edge: ISketchEdge, subject: Site, object: Site): IFact {
    const key = subject.id * ID_RANGE + object.id;
    let fact = edge.factsByEnds.get(key);
    if (!fact) {
      fact = { ends: [subject, object], holders: [], delivered: false, use: 'possible' };
      edge.factsByEnds.set(key, fact);
      edge.facts.push(fact);
      edge.ends.push(subject.id, object.id);
      this.size++;
    }
    return fact;
  }
}

/**
 * A summary does not say which subject goes with which object. Mostly there is only one of either. Otherwise the
 * triples are taken to be a star, around the document's own resource if that is among them.
 */
function pairsOf({ subjects, objects }: IPredicateSummary, edge: IShapeEdge, own: number): [number, number][] {
  const fitting = (all: readonly number[], { termType, value }: RDF.Term): readonly number[] => {
    const wanted = termType === 'NamedNode' ? fingerprintOf(value) : LITERAL_FINGERPRINT;
    // A class may be there under the name of a subclass, and has been counted.
    const isThere = (): boolean => all.includes(wanted) || (all === objects && edge.predicate.value === RDF_TYPE);
    return termType === 'Variable' ? all : isThere() ? [wanted] : [];
  };
  const [from, to] = [fitting(subjects, edge.subject), fitting(objects, edge.object)];
  if (from.length === 0 || to.length === 0) {
    return [];
  }
  const [hubFrom, hubTo] = [from, to].map(side => (side.includes(own) ? own : side[0]));
  return [
    ...from.map((subject): [number, number] => [subject, hubTo]),
    ...to.filter(object => object !== hubTo).map((object): [number, number] => [hubFrom, object]),
  ];
}
