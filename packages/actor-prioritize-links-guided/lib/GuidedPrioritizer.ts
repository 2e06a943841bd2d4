import type { ICandidate, IPlace, IQueryShape } from '@mapless/evaluation';
import { CONFIRMED, Connections, queryShape } from '@mapless/evaluation';
import type { IDocument, ILink, IPrioritizer, IQuery, IRankingContext } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Forecast } from './forecast/Forecast';
import { Kind } from './Kind';
import { priorOf, UNEXPLAINED } from './prior';

/** A link found this many documents after another needs twice its forecast to pass it, so none waits for ever. */
const AGEING_DOCUMENTS = 2000;
/** So many seeds go first. More of them, as from a long `VALUES`, must not hold back the first rows. */
const FIRST_SEEDS = 16;
/** With so many links waiting, those of a large document are not told apart, which would cost more memory than they do. */
const MAX_RANKED = 100_000;

interface IEntry {
  /** How many documents had arrived when the link was queued. */
  readonly born: number;
  readonly kind: Kind;
  /** The id of the candidate that gives it its kind, or 0. */
  readonly candidate: number;
}

/**
 * Ranks a link by the solutions that its look-up can be expected to bring. Links are of one kind if they stand for the
 * same variable in partial solutions of the same patterns. The query says what to expect of a kind at first, and its
 * look-ups correct that.
 */
export class GuidedPrioritizer implements IPrioritizer {
  private readonly connections: Connections;
  private readonly unconnected: { triples: readonly RDF.Quad[]; inSeed: boolean }[] = [];
  private readonly forecast?: Forecast;
  private readonly startsAtSeeds: boolean;
  private readonly entries: IEntry[] = [];
  /** A term is reviewed several times, and to find its link by its IRI costs more than the rest of a review. */
  private readonly linksByTerm: (ILink | undefined)[] = [];
  private readonly kinds = new Map<IPlace, Map<number, Kind>>();
  private readonly unexplained: Kind;
  /** The kinds that have had a look-up since their rates were revised. */
  private readonly tried: Kind[] = [];
  /** The kind of the link whose document came last, which gets the credit for what is found. */
  private current?: Kind;
  private documents = 0;
  /** What the links that are found now have in common. */
  private fresh: IEntry;

  public constructor(
    query: IQuery,
    private readonly run: IRankingContext,
    forecastOf?: (shape: IQueryShape, onChange: (link: ILink) => void) => Forecast,
  ) {
    const shape = queryShape(query);
    this.unexplained = new Kind(UNEXPLAINED, run.queue.createGroup(), 0);
    this.fresh = { born: 0, kind: this.unexplained, candidate: 0 };
    this.connections = new Connections(shape, candidate => this.review(candidate), run.terms);
    this.forecast = forecastOf?.(shape, link => run.queue.rerank(link, this.rank(link)));
    this.startsAtSeeds = !namesResource(shape);
  }

  /** A logarithm, like the bonus of its kind. Without a forecast, the links of a kind are first come, first served. */
  public rank(link: ILink): number {
    const { kind, born } = (this.entries[link.id] ??= this.fresh);
    kind.links.add(link);
    const priority = this.forecast ? this.forecast.bonusOf(link) - born / AGEING_DOCUMENTS : 0;
    return isFirstSeed(link) ? Number.MAX_VALUE : priority;
  }

  public onEdge(from: ILink, to: ILink, triple?: RDF.Quad): void {
    this.forecast?.onEdge(from, to, triple);
    if (from.redirect) {
      this.entries[to.id] ??= this.entries[from.id];
    }
  }

  public onDocument(link: ILink, { quads }: IDocument): void {
    this.fresh = { born: ++this.documents, kind: this.unexplained, candidate: 0 };
    this.forecast?.onDocument(link, quads);
    this.current = isFirstSeed(link) ? undefined : this.entries[link.id]?.kind;
    if (this.current) {
      this.current.tried(this.documents);
      this.tried.push(this.current);
    }
    this.unconnected.push({ triples: quads, inSeed: this.startsAtSeeds && link.depth === 0 });
    this.connect();
  }

  /** A piece is not kept for links that may come later. */
  public onPiece(link: ILink, triples: readonly RDF.Quad[]): void {
    const { size } = this.run.queue;
    if (size > 0 && size < MAX_RANKED) {
      this.unconnected.push({ triples, inSeed: this.startsAtSeeds && link.depth === 0 });
      this.connect();
    }
  }

  public onEntailed(triples: readonly RDF.Quad[]): void {
    this.forecast?.onTriples(triples);
    this.unconnected.push({ triples, inSeed: false });
    this.connect();
  }

  public beforeLookUps(solutions: number): void {
    this.connect();
    this.forecast?.review();
    if (this.current) {
      this.current.gain += solutions;
    }
    this.tried.splice(0).forEach(kind => kind.revise());
  }

  /** While no link waits there is nothing to rank, and a walk of one large document never has. */
  private connect(): void {
    if (this.run.queue.size > 0) {
      for (let next = this.unconnected.shift(); next; next = this.unconnected.shift()) {
        this.connections.add(next.triples, next.inSeed);
      }
    }
  }

  private review(candidate: ICandidate): void {
    const { id, place, cover, termId } = candidate;
    // This is a gain that shows even where the join holds its solutions back.
    if (this.current && cover & CONFIRMED && !(place.goal & ~cover)) {
      this.current.gain++;
    }
    const link = this.linkOf(termId);
    if (link?.state !== 'queued') {
      return;
    }
    const entry = this.entries[link.id];
    const kind = this.kindOf(candidate);
    // A URL can stand for several terms and variables. The most promising one speaks for it.
    if (kind !== entry.kind && (!entry.candidate || entry.candidate === id || kind.prior > entry.kind.prior)) {
      this.entries[link.id] = { born: entry.born, kind, candidate: id };
      this.current?.ledTo(kind);
      kind.links.add(link);
    }
  }

  private linkOf(termId: number): ILink | undefined {
    const { linksByTerm, run } = this;
    // An array with gaps would turn into a slow map.
    while (linksByTerm.length <= termId) {
      linksByTerm.push(undefined);
    }
    if (!linksByTerm[termId]) {
      const term = run.terms.term(termId)!;
      linksByTerm[termId] = term.termType === 'NamedNode' ? run.linkOf(term.value) : undefined;
    }
    return linksByTerm[termId];
  }

  private kindOf(candidate: ICandidate): Kind {
    const { place, cover } = candidate;
    const kinds = this.kinds.get(place) ?? this.kinds.set(place, new Map()).get(place)!;
    if (!kinds.has(cover)) {
      kinds.set(cover, new Kind(priorOf(candidate), this.run.queue.createGroup(), this.documents));
    }
    return kinds.get(cover)!;
  }
}

function isFirstSeed({ depth, id }: ILink): boolean {
  return depth === 0 && id < FIRST_SEEDS;
}

/** Whether the query says where its answer is. A class says little about that. */
function namesResource({ edges, values }: IQueryShape): boolean {
  return (
    values.length > 0 ||
    edges.some(
      ({ subject, predicate, object }) =>
        subject.termType === 'NamedNode' || (object.termType === 'NamedNode' && predicate.value !== RDF_TYPE),
    )
  );
}
