import type { IFact, ISketchEdge, Site } from './Sketch';

/** Sets the use of each fact. `values` has the sites that `VALUES` allows in a place. */
export function judge(edges: readonly ISketchEdge[], values: ReadonlyMap<string, ReadonlySet<Site>>): void {
  const mark = (facts: IFact[][], use: IFact['use']): void => facts.forEach(list => list.forEach(it => (it.use = use)));
  const all = edges.map(edge => edge.facts);
  mark(all, 'none');
  const allowed = edges.map(({ facts, places, repeats }) =>
    facts.filter(
      ({ ends, delivered, holders }) =>
        (delivered || holders.length > 0) &&
        (repeats || ends.every((site, side) => values.get(places[side]!)?.has(site) ?? true)),
    ),
  );
  const possible = reduce(edges, allowed, site => site.isUnknown);
  mark(possible, 'possible');
  // A summary cannot tell one literal from another.
  const known = edges.map(({ object }, at) => possible[at].filter(it => it.delivered || object.termType !== 'Literal'));
  // Nor does this follow a path from its start, so it cannot be sure of the steps of one.
  const sure = reduce(edges, known, () => false).filter((_, at) => !edges[at].repeats);
  mark(sure, 'sure');
}

/**
 * Drops the facts with an end that lacks a partner for a required pattern. For a query without cycles, that leaves
 * just those of its solutions, and takes a round for each pattern at most.
 * @param isExcused Whether a site can do without partners.
 */
function reduce(edges: readonly ISketchEdge[], start: IFact[][], isExcused: (site: Site) => boolean): IFact[][] {
  const facts = [...start];
  for (let round = 0, changed = true; changed && round < edges.length; round++) {
    changed = false;
    for (const [at, { places, required }] of edges.entries()) {
      for (const [side, place] of required ? places.entries() : []) {
        let present: Set<Site> | undefined;
        for (const [other, edge] of edges.entries()) {
          const end = place === undefined || other === at || edge.repeats ? -1 : edge.places.indexOf(place);
          if (end >= 0) {
            present ??= new Set(facts[at].map(fact => fact.ends[side]));
            const kept = facts[other].filter(({ ends }) => present!.has(ends[end]) || isExcused(ends[end]));
            changed ||= kept.length < facts[other].length;
            facts[other] = kept;
          }
        }
      }
    }
  }
  return facts;
}
