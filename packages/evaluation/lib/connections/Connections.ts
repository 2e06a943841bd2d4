import type { ITermIds } from '@mapless/model';
import { matches, PatternIndex } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { Dictionary } from '../storage/Dictionary';
import { Candidates, Field, PortField, portOf } from './Candidates';
import { CONFIRMED, CONNECTED, countPatterns, PATTERN_BITS } from './covers';
import type { IEdge, IEnd, IPlace, Place } from './places';
import { wire } from './places';
import type { IQueryShape } from './queryShape';

/** A term that some triple puts in a place. */
export interface ICandidate {
  /** Tells this candidate from the others. */
  readonly id: number;
  readonly place: IPlace;
  /** The id of the term, which `Connections.terms` can look up. */
  readonly termId: number;
  /** The patterns of the largest partial solution that holds it, as bits, with `CONNECTED` and `CONFIRMED`. */
  readonly cover: number;
  /** The part of the cover that is new since the last call. */
  readonly gained: number;
}

/**
 * Knows which terms are in partial solutions, and how much of the query those cover, without making any: a semi-join
 * along the query's shape. A term passes on to each pattern what it has learnt from the others. Covers only grow, so
 * the work is linear in the number of triples for a given query, and what is connected does not depend on their order.
 */
export class Connections {
  private readonly places: Place[];
  private readonly index: PatternIndex<IEdge>;
  private readonly candidates = new Candidates();
  private readonly pending: number[] = [];

  /**
   * @param onChange Called from `add`, for a candidate whose cover has grown.
   * @param terms A link order passes those of its run, so that no term is kept twice.
   */
  public constructor(
    shape: IQueryShape,
    private readonly onChange: (candidate: ICandidate) => void,
    public readonly terms: ITermIds = new Dictionary(new DataFactory()),
  ) {
    const { edges, places } = wire(shape);
    this.places = [...places.values()];
    this.index = new PatternIndex(edges);
    for (const { place, term } of shape.values) {
      if (places.has(place)) {
        const candidate = this.candidates.of(places.get(place)!, terms.intern(term));
        const { cells } = this.candidates;
        cells[candidate + Field.Cover] = cells[candidate + Field.Given] = CONNECTED | CONFIRMED;
      }
    }
  }

  /** @param inSeed Whether the triples count as connected for where they stand. */
  public add(triples: readonly RDF.Quad[], inSeed: boolean): void {
    for (const triple of triples) {
      let subject = 0;
      let object = 0;
      for (const edge of this.index.candidates(triple)) {
        if (edge.takesAny || (matches(edge, triple) && (!edge.loops || triple.subject.equals(triple.object)))) {
          const from = placeFor(edge.ends[0], triple.subject);
          const to = placeFor(edge.ends[1], triple.object);
          this.take(
            edge,
            from ? this.candidates.of(from, (subject ||= this.terms.intern(triple.subject))) : 0,
            to ? this.candidates.of(to, (object ||= this.terms.intern(triple.object))) : 0,
            inSeed || edge.anchored ? CONNECTED | CONFIRMED : 0,
          );
        }
      }
    }
    this.settle();
  }

  private settle(): void {
    const { cells } = this.candidates;
    for (let id = this.pending.pop(); id; id = this.pending.pop()) {
      const place = this.places[cells[id + Field.Place]];
      cells[id + Field.IsPending] = 0;
      this.spread(id, place);
      const cover = cells[id + Field.Cover];
      const gained = cover & ~cells[id + Field.Told];
      if (gained) {
        cells[id + Field.Told] = cover;
        this.onChange({ id, place, termId: cells[id + Field.Term], cover, gained });
      }
    }
  }

  private take({ ends, bit }: IEdge, subject: number, object: number, start: number): void {
    if (subject) {
      this.meet(subject, ends[0]!, object, bit | start);
    }
    if (object) {
      this.meet(object, ends[1]!, subject, bit | start);
    }
  }

  private meet(candidate: number, { place, port, edge, opposite }: IEnd, partner: number, cover: number): void {
    const { candidates } = this;
    if (partner) {
      cover |= candidates.cells[portOf(partner, opposite!.port) + PortField.Out];
      if (place.isShared) {
        candidates.addPartner(portOf(candidate, port), partner);
      }
    }
    if (!(candidates.cells[candidate + Field.Matched] & edge.bit)) {
      candidates.cells[candidate + Field.Matched] |= edge.bit;
      this.wake(candidate);
    }
    this.receive(candidate, port, cover);
  }

  private receive(candidate: number, port: number, cover: number): void {
    const { cells } = this.candidates;
    const known = cells[portOf(candidate, port) + PortField.In];
    if (!(cover & ~known)) {
      return;
    }
    // Two triples for one pattern are in different solutions, so their patterns do not add up.
    const best = ((known | cover) & ~PATTERN_BITS) | (countPatterns(cover) > countPatterns(known) ? cover : known);
    if (best !== known) {
      cells[portOf(candidate, port) + PortField.In] = best;
      cells[candidate + Field.Cover] |= best;
      this.wake(candidate);
    }
  }

  private wake(candidate: number): void {
    const { cells } = this.candidates;
    if (!cells[candidate + Field.IsPending]) {
      cells[candidate + Field.IsPending] = 1;
      this.pending.push(candidate);
    }
  }

  private spread(candidate: number, { ends, tests }: Place): void {
    const { cells } = this.candidates;
    const allowed = tests & ~cells[candidate + Field.Matched] ? ~CONFIRMED : ~0;
    for (const { port, edge, opposite } of ends) {
      if (!opposite) {
        continue;
      }
      // A solution has one triple for a pattern, so nothing goes back along the pattern that it came by.
      let cover = cells[candidate + Field.Given];
      for (let other = 0; other < ends.length; other++) {
        cover |= other !== port || edge.repeats ? cells[portOf(candidate, other) + PortField.In] : 0;
      }
      const sent = cover & allowed;
      const own = portOf(candidate, port);
      if (sent !== cells[own + PortField.Out]) {
        cells[own + PortField.Out] = sent;
        this.candidates.eachPartner(own, partner => this.receive(partner, opposite.port, sent | edge.bit));
      }
    }
  }
}

/** A term that is no link, in a place that joins nothing, is of no interest. */
function placeFor(end: IEnd | undefined, term: RDF.Term): Place | undefined {
  return end && (end.place.isShared || term.termType === 'NamedNode') ? end.place : undefined;
}
