import { detached, formatTerm, matches, PatternIndex } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IQueryShape, IShapeEdge } from './queryShape';

/** In a cover: a chain of triples leads here from a constant or a seed. */
export const CONNECTED = 1 << 29;
/** In a cover: and each term along that chain has met the constants that the query requires of its place. */
export const CONFIRMED = 1 << 28;
/** The bits of a cover that stand for patterns. Beyond 28 patterns, several share a bit. */
export const PATTERN_BITS = CONFIRMED - 1;

/** How many patterns a cover has. */
export function sizeOf(cover: number): number {
  let size = 0;
  for (let bits = cover & PATTERN_BITS; bits; bits &= bits - 1) {
    size++;
  }
  return size;
}

/** A variable of the query. */
export interface IPlace {
  /** The patterns that have it as an end, as bits. */
  readonly patterns: number;
  /** Those of `patterns` that are required, and have a constant at their other end. */
  readonly tests: number;
  /** The required patterns that are joined with it, however indirectly. */
  readonly goal: number;
  readonly onPath: boolean;
}

/** A term that some triple puts in a place. */
export interface ICandidate {
  readonly place: IPlace;
  readonly iri: string | undefined;
  /** The patterns of the largest partial solution that holds it, as bits, with `CONNECTED` and `CONFIRMED`. */
  readonly cover: number;
}

interface IPlaceState {
  patterns: number;
  tests: number;
  goal: number;
  onPath: boolean;
  readonly ends: IEnd[];
  readonly candidates: Map<string, ICandidateState>;
  hasValues: boolean;
}

/** The subject or the object of a pattern. */
interface IEnd {
  readonly place: IPlaceState;
  /** Its position among the ends of the place. */
  readonly port: number;
  readonly bit: number;
  readonly repeats: boolean;
  readonly required: boolean;
  opposite?: IEnd;
}

interface ICandidateState extends ICandidate {
  readonly place: IPlaceState;
  cover: number;
  /** The patterns of its place that have a triple for it, as bits. */
  matched: number;
  /** Two covers for each port: what has come in by it, and what was sent out. */
  readonly flow: number[];
  /** For each port: the candidates at the other end of its triples. */
  readonly partners: (ICandidateState[] | undefined)[];
  /** What the query itself says of it. */
  given: number;
  pending: boolean;
}

interface IEdge extends IShapeEdge {
  readonly bit: number;
  readonly ends: (IEnd | undefined)[];
  readonly loops: boolean;
}

/**
 * Knows which terms are in partial solutions, and how much of the query those cover, without making any: a semi-join
 * along the query's shape. A term passes on to each pattern what it has learnt from the others. Covers only grow, so
 * the work is linear in the number of triples for a given query, and what is connected does not depend on their order.
 */
export class Connections {
  private readonly places = new Map<string, IPlaceState>();
  private readonly index: PatternIndex<IEdge>;
  private readonly pending: ICandidateState[] = [];

  /** @param onChange Called from `add`, for a candidate that a triple has met or whose cover has grown. */
  public constructor(
    { edges, values }: IQueryShape,
    private readonly onChange: (candidate: ICandidate) => void,
  ) {
    this.index = new PatternIndex(edges.map((edge, position) => this.compile(edge, 1 << (position % 28))));
    for (const place of this.places.values()) {
      const joined = new Set([place]);
      joined.forEach(({ ends }) => ends.forEach(({ opposite }) => opposite && joined.add(opposite.place)));
      joined.forEach(({ ends }) => ends.forEach(({ bit, required }) => (place.goal |= required ? bit : 0)));
    }
    for (const { place: name, term } of values) {
      const place = this.places.get(name);
      if (place) {
        place.hasValues = true;
        const candidate = this.candidateOf(place, term)!;
        candidate.cover = candidate.given = CONNECTED | CONFIRMED;
      }
    }
  }

  /** @param inSeed Whether the triples count as connected for where they stand. */
  public add(triples: readonly RDF.Quad[], inSeed: boolean): void {
    for (const triple of triples) {
      for (const edge of this.index.candidates(triple)) {
        if (matches(edge, triple) && (!edge.loops || triple.subject.equals(triple.object))) {
          this.take(edge, triple, inSeed || edge.anchored ? CONNECTED | CONFIRMED : 0);
        }
      }
    }
    for (let candidate = this.pending.pop(); candidate; candidate = this.pending.pop()) {
      candidate.pending = false;
      this.spread(candidate);
      this.onChange(candidate);
    }
  }

  private compile(edge: IShapeEdge, bit: number): IEdge {
    const ends = edge.places.map((name): IEnd | undefined => {
      if (name === undefined) {
        return undefined;
      }
      const place: IPlaceState = this.places.get(name) ?? {
        patterns: 0,
        tests: 0,
        goal: 0,
        onPath: false,
        ends: [],
        candidates: new Map(),
        hasValues: false,
      };
      this.places.set(name, place);
      place.patterns |= bit;
      place.onPath ||= edge.repeats;
      place.tests |= edge.anchored && edge.required ? bit : 0;
      const end = { place, port: place.ends.length, bit, repeats: edge.repeats, required: edge.required };
      place.ends.push(end);
      return end;
    });
    ends.forEach((end, side) => end && (end.opposite = ends[1 - side]));
    return { ...edge, bit, ends, loops: edge.subject.termType === 'Variable' && edge.subject.equals(edge.object) };
  }

  private take({ ends: [from, to], bit }: IEdge, triple: RDF.Quad, start: number): void {
    const subject = from && this.candidateOf(from.place, triple.subject);
    const object = to && this.candidateOf(to.place, triple.object);
    if (subject) {
      this.meet(subject, from, object, bit | start);
    }
    if (object) {
      this.meet(object, to, subject, bit | start);
    }
  }

  private meet(candidate: ICandidateState, end: IEnd, partner: ICandidateState | undefined, cover: number): void {
    if (partner) {
      cover |= partner.flow[2 * end.opposite!.port + 1];
      if (isShared(end.place)) {
        (candidate.partners[end.port] ??= []).push(partner);
      }
    }
    candidate.matched |= end.bit;
    this.receive(candidate, end.port, cover);
    this.wake(candidate);
  }

  private receive(candidate: ICandidateState, port: number, cover: number): void {
    const known = candidate.flow[2 * port];
    // Two triples for one pattern are in different solutions, so their patterns do not add up.
    const best = ((known | cover) & ~PATTERN_BITS) | (sizeOf(cover) > sizeOf(known) ? cover : known);
    if (best !== known) {
      candidate.flow[2 * port] = best;
      candidate.cover |= best;
      this.wake(candidate);
    }
  }

  private wake(candidate: ICandidateState): void {
    if (!candidate.pending) {
      candidate.pending = true;
      this.pending.push(candidate);
    }
  }

  private spread(candidate: ICandidateState): void {
    const { place, flow, partners } = candidate;
    const allowed = place.tests & ~candidate.matched ? ~CONFIRMED : ~0;
    for (const { port, bit, repeats, opposite } of place.ends) {
      if (!opposite) {
        continue;
      }
      // A solution has one triple for a pattern, so nothing goes back along the pattern that it came by.
      let cover = candidate.given;
      for (let other = 0; other < place.ends.length; other++) {
        cover |= other !== port || repeats ? flow[2 * other] : 0;
      }
      cover &= allowed;
      if (cover !== flow[2 * port + 1]) {
        flow[2 * port + 1] = cover;
        partners[port]?.forEach(partner => this.receive(partner, opposite.port, cover | bit));
      }
    }
  }

  /** A term that is no link, in a place that joins nothing, is of no interest. */
  private candidateOf(place: IPlaceState, term: RDF.Term): ICandidateState | undefined {
    const isIri = term.termType === 'NamedNode';
    if (!isIri && !isShared(place)) {
      return undefined;
    }
    let candidate = place.candidates.get(isIri ? term.value : formatTerm(term));
    if (!candidate) {
      const key = detached(isIri ? term.value : formatTerm(term));
      const flow = new Array<number>(2 * place.ends.length).fill(0);
      candidate = {
        place,
        iri: isIri ? key : undefined,
        cover: 0,
        matched: 0,
        flow,
        partners: [],
        given: 0,
        pending: false,
      };
      place.candidates.set(key, candidate);
    }
    return candidate;
  }
}

function isShared({ ends, hasValues }: IPlaceState): boolean {
  return ends.length > 1 || hasValues;
}
