import type { IFact, ISketchEdge, Site, Sketch } from './Sketch';

/** For each edge, the numbers of some of its facts. */
type Rows = number[][];

/** Sets the use of each fact. `values` has the sites that `VALUES` allows in a place. */
export function judge({ edges, sites }: Sketch, values: ReadonlyMap<string, ReadonlySet<Site>>): void {
  const mark = (rows: Rows, use: IFact['use']): void =>
    edges.forEach(({ facts }, at) => rows[at].forEach(row => (facts[row].use = use)));
  const unknown = new Uint8Array(sites.size);
  sites.forEach(site => (unknown[site.id] = Number(site.isUnknown)));
  const possible = reduce(
    edges,
    edges.map(edge => allowed(edge, values)),
    unknown,
  );
  mark(possible, 'possible');
  // A summary cannot tell one literal from another.
  const known = edges.map(({ object, facts }, at) =>
    object.termType === 'Literal' ? possible[at].filter(row => facts[row].delivered) : possible[at],
  );
  // Nor does this follow a path from its start, so it cannot be sure of the steps of one.
  const sure = reduce(edges, known, new Uint8Array(sites.size)).map((rows, at) => (edges[at].repeats ? [] : rows));
  mark(sure, 'sure');
}

/** The facts that are still in question. Until they are judged, none has a use. */
function allowed({ facts, places, repeats }: ISketchEdge, values: ReadonlyMap<string, ReadonlySet<Site>>): number[] {
  const [subjects, objects] = places.map(place => (repeats ? undefined : values.get(place!)));
  const rows: number[] = [];
  facts.forEach((fact, row) => {
    const { ends, delivered, holders } = fact;
    fact.use = 'none';
    if ((delivered || holders.length > 0) && (subjects?.has(ends[0]) ?? true) && (objects?.has(ends[1]) ?? true)) {
      rows.push(row);
    }
  });
  return rows;
}

/**
 * Drops the facts with an end that lacks a partner for a required pattern. For a query without cycles, that leaves
 * just those of its solutions, and takes a round for each pattern at most.
 * @param excused By id, 1 for a site that can do without partners.
 */
function reduce(edges: readonly ISketchEdge[], start: Rows, excused: Uint8Array): Rows {
  const rows = [...start];
  const passes = new Uint8Array(excused.length);
  for (let round = 0, changed = true; changed && round < edges.length; round++) {
    changed = false;
    for (const [at, { places, required, ends }] of edges.entries()) {
      for (const [side, place] of required ? places.entries() : []) {
        passes.set(excused);
        rows[at].forEach(row => (passes[ends[2 * row + side]] = 1));
        for (const [other, edge] of edges.entries()) {
          const end = place === undefined || other === at || edge.repeats ? -1 : edge.places.indexOf(place);
          if (end >= 0) {
            const kept = rows[other].filter(row => passes[edge.ends[2 * row + end]]);
            changed ||= kept.length < rows[other].length;
            rows[other] = kept;
          }
        }
      }
    }
  }
  return rows;
}
