import { formatPattern } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Copy } from '../Copy';
import { blankNodesOf } from '../terms';

/**
 * The document for each new triple. One that has none yet is about a blank node, and goes where that node is mentioned.
 * @param known The document of each triple that has one by its graph, the destination or its subject.
 * @param homes The document of each blank node so far. The new ones are added.
 */
export function place(
  quads: readonly RDF.Quad[],
  known: readonly (Copy | undefined)[],
  homes: Map<string, Copy>,
): Copy[] {
  const places = quads.map(({ subject }, at) => known[at] ?? homes.get(subject.value));
  /** The positions of the triples that wait for the home of their subject, by its label. */
  const waiting = new Map<string, number[]>();
  const placed: number[] = [];
  for (const [at, { subject }] of quads.entries()) {
    const list = places[at]
      ? placed
      : (waiting.get(subject.value) ?? waiting.set(subject.value, []).get(subject.value)!);
    list.push(at);
  }
  // The loop also comes to the positions that are added while it runs.
  for (const at of placed) {
    const home = places[at]!;
    for (const label of blankNodesOf(quads[at])) {
      const other = homes.get(label) ?? home;
      if (other !== home) {
        throw new Error(`A blank node cannot be in both ${other.url} and ${home.url}.`);
      }
      homes.set(label, home);
      for (const next of waiting.get(label) ?? []) {
        places[next] = home;
        placed.push(next);
      }
      waiting.delete(label);
    }
  }
  const homeless = quads.find((_, at) => !places[at]);
  if (homeless) {
    throw new Error(
      `{ ${formatPattern(homeless)} } has no document, since its subject is a blank node. Name one with GRAPH or --destination.`,
    );
  }
  return places as Copy[];
}
