import { bitOf } from './covers';
import type { IQueryShape, IShapeEdge } from './queryShape';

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

export class Place implements IPlace {
  public patterns = 0;
  public tests = 0;
  public goal = 0;
  public onPath = false;
  public readonly ends: IEnd[] = [];
  /** It joins two patterns, or a pattern with values. */
  public isShared = false;

  public constructor(public readonly number: number) {}
}

/** The subject or the object of a pattern. */
export interface IEnd {
  readonly place: Place;
  /** Its position among the ends of the place. */
  readonly port: number;
  readonly edge: IEdge;
  opposite?: IEnd;
}

export interface IEdge extends IShapeEdge {
  readonly bit: number;
  readonly ends: (IEnd | undefined)[];
  /** One variable is its subject and its object. */
  readonly loops: boolean;
  /** Any triple with its predicate matches. */
  readonly takesAny: boolean;
}

/** Ties the edges of a query's shape to its places, which are given by name. */
export function wire(shape: IQueryShape): { edges: IEdge[]; places: Map<string, Place> } {
  const places = new Map<string, Place>();
  const placeOf = (name: string): Place => places.get(name) ?? places.set(name, new Place(places.size)).get(name)!;
  const edges = shape.edges.map((given, position) => {
    const loops = given.subject.termType === 'Variable' && given.subject.equals(given.object);
    const takesAny = !loops && !given.except && !given.places.includes(undefined);
    // Each field is named, so that all edges have one hidden class.
    const { subject, predicate, object, except, places: names, anchored, repeats, required } = given;
    const own = { bit: bitOf(position), ends: [], loops, takesAny };
    const edge: IEdge = { subject, predicate, object, except, places: names, anchored, repeats, required, ...own };
    edge.ends.push(...given.places.map(name => (name === undefined ? undefined : attach(edge, placeOf(name)))));
    edge.ends.forEach((end, side) => end && (end.opposite = edge.ends[1 - side]));
    return edge;
  });
  const withValues = new Set(shape.values.map(({ place }) => place));
  places.forEach((place, name) => (place.isShared = place.ends.length > 1 || withValues.has(name)));
  const open = new Set(places.values());
  for (const first of open) {
    const joined = new Set([first]);
    let goal = 0;
    joined.forEach(({ ends }) => ends.forEach(({ opposite }) => opposite && joined.add(opposite.place)));
    joined.forEach(({ ends }) => ends.forEach(({ edge }) => (goal |= edge.required ? edge.bit : 0)));
    for (const place of joined) {
      place.goal = goal;
      open.delete(place);
    }
  }
  return { edges, places };
}

function attach(edge: IEdge, place: Place): IEnd {
  place.patterns |= edge.bit;
  place.onPath ||= edge.repeats;
  place.tests |= edge.anchored && edge.required ? edge.bit : 0;
  const end = { place, port: place.ends.length, edge };
  place.ends.push(end);
  return end;
}
