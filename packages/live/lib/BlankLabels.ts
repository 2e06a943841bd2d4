import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

/** The terms of a triple or of a row. */
export type Tuple = readonly RDF.Term[];

/** How many steps away a node's surroundings are compared. */
const DEPTH = 3;
/** A fact that more nodes than this have, such as a class, does not tell which of them is meant. */
const MAX_HOLDERS = 20;

const DF = new DataFactory();

/**
 * Labels the blank nodes of something that is read again and again. A parser numbers nodes as they come, so one new node
 * would change the labels of all after it. Here a node gets the label of the earlier node that is most like it.
 */
export class BlankLabels {
  private count = 0;

  /** @param prefix Starts each label that is given. */
  public constructor(public readonly prefix: string) {}

  /**
   * @param before The earlier version, with the labels that it was given.
   * @param isSettled Picks out the labels in `after` that are to stay.
   * @returns A function that gives a term of `after` its labels.
   */
  public relabel(
    before: readonly Tuple[],
    after: readonly Tuple[],
    isSettled: (label: string) => boolean = () => false,
  ): <Term extends RDF.Term>(term: Term) => Term {
    const known = new Map<string, number>();
    const numberOf = (text: string): number => known.get(text) ?? known.set(text, known.size).get(text)!;
    const old = new Surroundings(before, label => label.startsWith(this.prefix), numberOf);
    const labels = pair(old, new Surroundings(after, label => !isSettled(label), numberOf));
    const rename = (term: RDF.Term): RDF.Term => {
      if (term.termType === 'Quad') {
        return DF.quad(...(termsOf(term).map(rename) as Parameters<typeof DF.quad>));
      }
      if (term.termType !== 'BlankNode' || isSettled(term.value)) {
        return term;
      }
      if (!labels.has(term.value)) {
        labels.set(term.value, `${this.prefix}${this.count++}`);
      }
      return DF.blankNode(labels.get(term.value));
    };
    return rename as <Term extends RDF.Term>(term: Term) => Term;
  }
}

export function termsOf({ subject, predicate, object, graph }: RDF.BaseQuad): RDF.Term[] {
  return [subject, predicate, object, graph];
}

export function hasBlankNode(term: RDF.Term): boolean {
  return (
    term.termType === 'BlankNode' ||
    (term.termType === 'Quad' && (hasBlankNode(term.subject) || hasBlankNode(term.object) || hasBlankNode(term.graph)))
  );
}

/** What stands around each blank node of one version, as numbers that can be compared with those of the other version. */
class Surroundings {
  /** For each node, its tuples with all other blank nodes made alike. */
  public readonly facts = new Map<string, number[]>();
  /** For each depth, a number for each node. Nodes with the same number look the same up to that many steps away. */
  public readonly shapes: Map<string, number>[] = [];

  public constructor(
    tuples: readonly Tuple[],
    isLoose: (label: string) => boolean,
    numberOf: (text: string) => number,
  ) {
    const outlines = tuples.map(tuple => {
      const nodes: string[] = [];
      const write = (term: RDF.Term): string => {
        if (term.termType === 'BlankNode' && isLoose(term.value)) {
          return `_${nodes.includes(term.value) ? nodes.indexOf(term.value) : nodes.push(term.value) - 1}`;
        }
        return term.termType === 'Quad' ? `(${termsOf(term).map(write).join(' ')})` : formatTerm(term);
      };
      return { outline: numberOf(tuple.map(write).join(' ')), nodes };
    });
    for (let depth = 0; depth < DEPTH; depth++) {
      const facts = depth === 0 ? this.facts : new Map<string, number[]>();
      const nearer = this.shapes.at(-1);
      for (const { outline, nodes } of outlines) {
        const neighbours = nodes.map(node => nearer?.get(node)).join();
        nodes.forEach((node, place) => addTo(facts, node, numberOf(`${outline} ${place} ${neighbours}`)));
      }
      this.shapes.push(new Map([...facts].map(([node, own]) => [node, numberOf(`=${own.toSorted((a, b) => a - b)}`)])));
    }
  }
}

/** The old label for each new node that has a likeness: first by whole surroundings, and then by the most facts in common. */
function pair(old: Surroundings, fresh: Surroundings): Map<string, string> {
  const labels = new Map<string, string>();
  const free = new Set(old.facts.keys());
  const give = (node: string, label: string | undefined): unknown =>
    label !== undefined && !labels.has(node) && free.delete(label) && labels.set(node, label);

  for (let depth = DEPTH - 1; depth >= 0; depth--) {
    const byShape = new Map<number, string[]>();
    [...free].reverse().forEach(label => addTo(byShape, old.shapes[depth].get(label)!, label));
    fresh.shapes[depth].forEach((shape, node) => labels.has(node) || give(node, byShape.get(shape)?.pop()));
  }

  const holders = new Map<number, string[]>();
  free.forEach(label => old.facts.get(label)!.forEach(fact => addTo(holders, fact, label)));
  const likenesses = [...fresh.facts]
    .filter(([node]) => !labels.has(node))
    .flatMap(([node, facts]) => {
      const common = new Map<string, number>();
      for (const labelsWithFact of facts.map(fact => holders.get(fact) ?? [])) {
        if (labelsWithFact.length <= MAX_HOLDERS) {
          labelsWithFact.forEach(label => common.set(label, (common.get(label) ?? 0) + 1));
        }
      }
      return [...common].map(([label, count]) => ({ node, label, count }));
    });
  likenesses.sort((one, other) => other.count - one.count).forEach(({ node, label }) => give(node, label));
  return labels;
}

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) {
    lists.set(key, [item]);
  }
}
