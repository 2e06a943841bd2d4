// Random queries whose variables form a tree, and what docs/focus.md says that they demand.
import type * as RDF from '@rdfjs/types';
import fc from 'fast-check';
import { BASE } from '../support/tinyWeb';

export const NODES = ['d0', 'd1', 'd2#a', 'd2#b', 'd3', 'd4', 'd5', 'd6', 'moved', 'missing'];

interface IHop {
  predicate: string;
  /** The far end is the subject. */
  isInverse: boolean;
}

interface IEdge extends IHop {
  form: 'pattern' | 'path' | 'union' | 'bind' | 'equality';
  scope: 'join' | 'EXISTS' | 'OPTIONAL' | 'MINUS' | 'NOT EXISTS';
  node: INode;
}

/** A variable, what the query says about it, and the variables that hang on it. */
export interface INode {
  anchors: (IHop & { resource: string })[];
  isTyped: boolean;
  isOld: boolean;
  isNot?: string;
  edges: IEdge[];
}

const resource = fc.constantFrom(...NODES);
const sometimes = fc.constantFrom(false, false, false, true);
const hop = { predicate: fc.constantFrom('p', 'q'), isInverse: sometimes };
const anchor = fc.record({ ...hop, resource });

function nodes(depth: number, anchors: fc.Arbitrary<INode['anchors']>): fc.Arbitrary<INode> {
  const edge = (): fc.Arbitrary<IEdge> =>
    fc.record({
      ...hop,
      form: fc.constantFrom('pattern', 'pattern', 'path', 'union', 'bind', 'equality'),
      scope: fc.constantFrom('join', 'join', 'join', 'join', 'EXISTS', 'OPTIONAL', 'MINUS', 'NOT EXISTS'),
      node: nodes(
        depth - 1,
        fc.tuple(sometimes, anchor).map(([has, one]) => (has ? [one] : [])),
      ),
    });
  return fc.record({
    anchors,
    isTyped: sometimes,
    isOld: sometimes,
    isNot: fc.tuple(sometimes, resource).map(([has, iri]) => (has ? iri : undefined)),
    edges: depth > 0 ? fc.array(edge(), { minLength: depth > 2 ? 1 : 0, maxLength: 2 }) : fc.constant([]),
  });
}

/** A `FILTER` on a property also tests its subject. Here only `isOld` does that, so no other condition can be decided there. */
function plain(node: INode, by?: IEdge): INode {
  const isTriple = ({ form }: IEdge): boolean => form !== 'path' && form !== 'union';
  const isProperty = by && isTriple(by) && !by.isInverse;
  return {
    ...node,
    anchors: node.anchors.filter(each => each.isInverse || by?.form !== 'equality'),
    isNot: isProperty || node.edges.some(edge => isTriple(edge) && edge.isInverse) ? undefined : node.isNot,
    edges: node.edges.map(edge => ({ ...edge, node: plain(edge.node, edge) })),
  };
}

export const tree: fc.Arbitrary<INode> = nodes(3, fc.array(anchor, { minLength: 1, maxLength: 2 }))
  .map(root => plain(root))
  .map(root => ({ ...root, [fc.toStringMethod]: () => textOf(root) }));

export function textOf({ anchors, isTyped, isOld, isNot, edges }: INode, name = '?v'): string {
  const triple = (near: string, verb: string, far: string, isInverse: boolean): string =>
    isInverse ? `${far} ${verb} ${near} .` : `${near} ${verb} ${far} .`;
  const branches = edges.map(({ predicate, isInverse, form, scope, node }, at) => {
    const far = `${name}${at}`;
    const to = (verb: string, end = far): string => triple(name, verb, end, isInverse);
    const step = {
      pattern: to(`<${predicate}>`),
      path: to(`<${predicate}>+`),
      union: `{ ${to('<p>')} } UNION { ${to('<q>')} }`,
      bind: `${to(`<${predicate}>`, `${far}_`)} BIND(${far}_ AS ${far})`,
      equality: `${to(`<${predicate}>`, `${far}_`)} ${far} <is> [] FILTER(${far}_ = ${far})`,
    }[form];
    const group = `${step} ${textOf(node, far)}`;
    return scope === 'join' ? group : `${scope.endsWith('EXISTS') ? 'FILTER ' : ''}${scope} { ${group} }`;
  });
  return [
    ...anchors.map(each => triple(`<${each.resource}>`, `<${each.predicate}>`, name, each.isInverse)),
    isTyped ? `${name} a <C> .` : '',
    isOld ? `${name} <age> ${name}age FILTER(${name}age > 1)` : '',
    isNot ? `FILTER(${name} != <${isNot}>)` : '',
    ...branches,
  ].join(' ');
}

/** The IRIs that are in demand, given these triples. */
export function demanded(root: INode, triples: readonly RDF.Quad[]): Set<string> {
  const demands = new Set<string>();
  const short = (term: RDF.Term): string => term.value.replace(BASE, '').replace(/.*#type$/u, 'a');
  const facts = triples.map(({ subject, predicate, object }) => [subject, predicate, object].map(short));
  const look = (value: string, predicate: string, backwards: boolean): string[] =>
    facts
      .filter(fact => fact[1] === predicate && fact[backwards ? 2 : 0] === value)
      .map(fact => fact[backwards ? 0 : 2]);
  const ask = (value: string, predicate: string, backwards: boolean): string[] => {
    demands.add(value);
    return look(value, predicate, backwards);
  };

  function cross(values: string[], { predicate, form }: IEdge, backwards: boolean): string[] {
    const predicates = form === 'union' ? ['p', 'q'] : [predicate];
    const next = (value: string): string[] => predicates.flatMap(each => ask(value, each, backwards));
    const found = new Set(values.flatMap(next));
    found.forEach(value => form === 'path' && next(value).forEach(further => found.add(further)));
    return [...found];
  }

  /** @param way The edges from the root to a variable. */
  function flow(way: IEdge[], candidates: string[], cameBy: unknown): void {
    const last = way.at(-1);
    const { anchors, isTyped, isOld, isNot, edges } = last?.node ?? root;
    const tests = anchors.filter(each => each !== cameBy);
    const named = (value: string): boolean =>
      value !== isNot &&
      tests.every(each => each.isInverse || look(each.resource, each.predicate, false).includes(value));
    const passes = (value: string): boolean =>
      [
        ...tests.map(each => !each.isInverse || ask(value, each.predicate, false).includes(each.resource)),
        !isTyped || ask(value, 'a', false).includes('C'),
        !isOld || ask(value, 'age', false).some(age => Number(age) > 1),
      ].every(Boolean);
    const values = candidates.filter(named).filter(passes);
    values.forEach(value => last?.form === 'equality' && ask(value, 'is', false));
    for (const edge of edges.filter(each => each !== cameBy)) {
      flow([...way, edge], cross(values, edge, edge.isInverse), edge);
    }
    if (last && last !== cameBy) {
      const above = cross(values, last, !last.isInverse);
      // What a solution can do without gives no values to the rest of the query.
      if (last.scope === 'join' || last.scope === 'EXISTS') {
        flow(way.slice(0, -1), above, last);
      }
    }
  }

  function start(way: IEdge[]): void {
    const { anchors, edges } = way.at(-1)?.node ?? root;
    anchors.forEach(each => flow(way, ask(each.resource, each.predicate, each.isInverse), each));
    edges.forEach(edge => start([...way, edge]));
  }
  start([]);
  return new Set([...demands].map(iri => BASE + iri));
}
