// A cluster is the triples of some blank nodes that are linked to each other. An endpoint labels them anew in each answer.
import type { IPattern } from '@mapless/model';
import { formatTerm, spellTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { ISelection } from './needs';
import { isSendable, valuesClause } from './syntax';

const MAX_ROUNDS = 16;

/**
 * A query for the triples, as `?s ?p ?o` and any graph `?g`, of the blank nodes that are fewer than `depth` steps from some first ones.
 * @param first Gives a pattern that binds the first blank nodes to a variable.
 * @param patterns The query's patterns. Only triples with one of their predicates are asked for.
 * @param scopes The graphs to look in.
 */
export function surroundingsQuery(
  first: (variable: string) => string,
  depth: number,
  patterns: readonly IPattern[],
  scopes: readonly Pick<ISelection, 'isNamed' | 'choices'>[],
): string {
  const predicates = patterns.every(({ predicate }) => predicate.termType === 'NamedNode')
    ? [
        ...new Set(
          patterns
            .map(({ predicate }) => predicate)
            .filter(isSendable)
            .map(spellTerm),
        ),
      ]
    : undefined;
  const limited = (name: string): string => (predicates ? ` FILTER(?${name} IN (${predicates.join(', ')}))` : '');
  const inScopes = (triple: string, graph: string): string =>
    scopes
      .map(({ isNamed, choices }) => {
        const names = choices.graph ? `${valuesClause(graph, choices.graph.terms, false)} ` : '';
        return `{ ${isNamed ? `${names}GRAPH ?${graph} { ${triple} }` : triple} }`;
      })
      .join(' UNION ');
  const nodes = (steps: number, name: string): string => {
    const [node, verb] = [`n${steps}`, `v${steps}`];
    const links = [`?${node} ?${verb} ?${name}`, `?${name} ?${verb} ?${node}`].map(triple =>
      inScopes(triple, `in${steps}`),
    );
    const found = steps === 0 ? first(name) : `${nodes(steps - 1, node)} ${links.join(' UNION ')}${limited(verb)}`;
    return `{ SELECT DISTINCT ?${name} WHERE { ${found} FILTER(isBlank(?${name})) } }`;
  };
  const branches = Array.from({ length: depth }, (_, steps) =>
    ['s', 'o'].map(name => `{ ${nodes(steps, name)} ${inScopes('?s ?p ?o', 'g')} }`),
  );
  return `SELECT DISTINCT ?s ?p ?o${scopes.some(({ isNamed }) => isNamed) ? ' ?g' : ''} WHERE { ${branches.flat().join(' UNION ')}${limited('p')} }`;
}

/** The triples of each blank node, by its label. */
function byNode(triples: readonly RDF.Quad[]): Map<string, RDF.Quad[]> {
  const found = new Map<string, RDF.Quad[]>();
  for (const triple of triples) {
    for (const label of labelsIn(triple)) {
      void (found.get(label)?.push(triple) ?? found.set(label, [triple]));
    }
  }
  return found;
}

function labelsIn({ subject, object }: RDF.Quad): string[] {
  return [subject, object].filter(term => term.termType === 'BlankNode').map(term => term.value);
}

/** The blank nodes that can be reached from the first ones, each with its number of steps. */
function spread(about: ReadonlyMap<string, RDF.Quad[]>, first: readonly string[]): Map<string, number> {
  const steps = new Map(first.map(label => [label, 0]));
  for (const [label, count] of steps) {
    about
      .get(label)!
      .flatMap(labelsIn)
      .forEach(other => steps.has(other) || steps.set(other, count + 1));
  }
  return steps;
}

/** The most steps from the first blank nodes to another. */
export function depthOf(triples: readonly RDF.Quad[], first: readonly RDF.Term[]): number {
  return (
    [
      ...spread(
        byNode(triples),
        first.map(term => term.value),
      ).values(),
    ].at(-1) ?? 0
  );
}

/**
 * Recognizes a cluster by its shape, through colour refinement. Two clusters of one shape are linked to the same IRIs
 * and literals, and so always come in the same answers.
 */
export class Clusters {
  private readonly colours = new Map<string, number>();
  private readonly shapes = new Set<number>();

  /** The triples of those whole clusters that no earlier answer had. */
  public newAmong(triples: readonly RDF.Quad[]): RDF.Quad[] {
    const about = byNode(triples);
    const open = new Set(about.keys());
    const clusters: [shape: number, labels: string[]][] = [];
    for (const label of open) {
      const labels = [...spread(about, [label]).keys()];
      labels.forEach(each => open.delete(each));
      clusters.push([this.shapeOf(labels, about), labels]);
    }
    const fresh = clusters.filter(([shape]) => !this.shapes.has(shape));
    fresh.forEach(([shape]) => this.shapes.add(shape));
    return [...new Set(fresh.flatMap(([, labels]) => labels.flatMap(label => about.get(label)!)))];
  }

  private shapeOf(labels: readonly string[], about: ReadonlyMap<string, RDF.Quad[]>): number {
    let colours = new Map(labels.map(label => [label, -1]));
    for (let round = 0; round < Math.min(labels.length, MAX_ROUNDS); round++) {
      const seenFrom = (label: string, term: RDF.Term): unknown =>
        term.termType === 'BlankNode' ? term.value === label || colours.get(term.value) : formatTerm(term);
      const linesOf = (label: string): string[] =>
        about
          .get(label)!
          .map(
            ({ subject, predicate, object, graph }) =>
              `${seenFrom(label, subject)} ${predicate.value} ${seenFrom(label, object)} ${graph.value}`,
          );
      colours = new Map(labels.map(label => [label, this.colourOf(linesOf(label))]));
    }
    return this.colourOf([...colours.values()].map(String));
  }

  private colourOf(lines: string[]): number {
    const key = lines.sort().join('\n');
    return this.colours.get(key) ?? this.colours.set(key, this.colours.size).size - 1;
  }
}
