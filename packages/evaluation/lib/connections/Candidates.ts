import { withRoom } from '../storage/Index';
import type { Place } from './places';

/** The fields of a candidate. */
export const enum Field {
  Place,
  Term,
  /** The term's candidate in another place. */
  Sibling,
  Cover,
  /** The cover that the listener has heard of. */
  Told,
  /** What the query itself says of it, as a cover. */
  Given,
  /** The patterns of its place that have a triple for it. */
  Matched,
  IsPending,
  Count,
}

/** The fields that a candidate has for each end of its place. */
export const enum PortField {
  /** The cover that has come in by it, and the one that was sent out. */
  In,
  Out,
  /** The newest in a ring of the candidates at the other end of its triples. */
  Partners,
  Count,
}

/** Where the fields of a port start. */
export function portOf(candidate: number, port: number): number {
  return candidate + Field.Count + port * PortField.Count;
}

/**
 * The terms that triples have put in places. There is about one for each triple, so they are runs of integers in one
 * array, which the garbage collector need not visit. A candidate is the index of its first field, and 0 is none.
 */
export class Candidates {
  /** It is replaced when it grows. */
  public cells: Int32Array = new Int32Array(0);
  private size = 1;
  private byTerm: Int32Array = new Int32Array(0);

  public of(place: Place, term: number): number {
    this.byTerm = withRoom(this.byTerm, term + 1);
    let candidate = this.byTerm[term];
    while (candidate !== 0 && this.cells[candidate + Field.Place] !== place.number) {
      candidate = this.cells[candidate + Field.Sibling];
    }
    if (candidate === 0) {
      candidate = this.allocate(portOf(0, place.ends.length));
      this.cells[candidate + Field.Place] = place.number;
      this.cells[candidate + Field.Term] = term;
      this.cells[candidate + Field.Sibling] = this.byTerm[term];
      this.byTerm[term] = candidate;
    }
    return candidate;
  }

  /** A member of a ring is two cells: the partner, and the next member. */
  public addPartner(port: number, partner: number): void {
    const member = this.allocate(2);
    const { cells } = this;
    const newest = cells[port + PortField.Partners] || member;
    cells[member] = partner;
    cells[member + 1] = cells[newest + 1];
    cells[newest + 1] = member;
    cells[port + PortField.Partners] = member;
  }

  /** The oldest first. */
  public eachPartner(port: number, visit: (partner: number) => void): void {
    const { cells } = this;
    const newest = cells[port + PortField.Partners];
    for (let member = newest; newest !== 0;) {
      member = cells[member + 1];
      visit(cells[member]);
      if (member === newest) {
        return;
      }
    }
  }

  private allocate(length: number): number {
    this.cells = withRoom(this.cells, this.size + length);
    return (this.size += length) - length;
  }
}
