// Comunica's algebra as a tree of plain objects. A chain of BINDs nests deeper than calls can, so nothing here is recursive.
import { AlgebraFactory } from '@comunica/utils-algebra';
import { nodesOf, withoutStack } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

const DF = new DataFactory();
const ALGEBRA = new AlgebraFactory();

/** An operation or an expression. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Its members depend on its type.
export type Node = { type: string } & Record<string, any>;

const PLACES = ['subject', 'predicate', 'object', 'graph'] as const;

/** The members of a part, without the rows of a `VALUES`. The terms of some factories' quads are getters. */
function membersOf(part: object): [string, unknown][] {
  const { termType } = part as Partial<RDF.Term>;
  if (termType === 'Quad' || (part as Node).type === 'pattern') {
    return PLACES.map(place => [place, (part as RDF.BaseQuad)[place]]);
  }
  return termType ? [] : Object.entries(part).filter(([key]) => key !== 'bindings' && key !== 'metadata');
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Every operation, expression and term in a part of a query, in the order of the query. */
export function partsOf(root: object): Node[] {
  return nodesOf(root, part =>
    membersOf(part)
      .map(([, member]) => member)
      .filter(isObject),
  ) as Node[];
}

/** The names of the variables that a part of a query mentions anywhere. */
export function variablesIn(root: object): Set<string> {
  return new Set(partsOf(root).flatMap(part => (part.termType === 'Variable' ? [part.value as string] : [])));
}

/**
 * A copy of a part of a query, made from the leaves up.
 * @param replace Gives the term for each mention of a variable.
 * @param rebuild Is given the copy of each operation and expression, and its original.
 */
export function rewritten<T extends object>(
  root: T,
  replace: (variable: RDF.Variable) => RDF.Term,
  rebuild: (copy: Node, original: Node) => Node = copy => copy,
): T {
  function* visit(part: object): Generator<object, object, object> {
    const { type, termType } = part as Node;
    if (termType && termType !== 'Quad') {
      return termType === 'Variable' ? replace(part as RDF.Variable) : part;
    }
    const copy = (Array.isArray(part) ? [] : { ...part }) as Node;
    for (const [key, member] of membersOf(part)) {
      copy[key] = isObject(member) ? yield member : member;
    }
    if (type === 'pattern') {
      return rebuild(ALGEBRA.createPattern(copy.subject, copy.predicate, copy.object, copy.graph), part as Node);
    }
    if (termType) {
      return DF.quad(copy.subject, copy.predicate, copy.object);
    }
    return type ? rebuild(copy, part as Node) : copy;
  }
  return withoutStack(visit, root as object) as T;
}

/** @param noSeeds The variables whose IRIs are only data, and start no walk. */
export function valuesOf(
  names: readonly string[],
  rows: readonly (readonly (RDF.Term | undefined)[])[],
  noSeeds: readonly string[],
): Node {
  const bindings = rows.map(row => Object.fromEntries(names.flatMap((name, at) => (row[at] ? [[name, row[at]]] : []))));
  return { type: 'values', variables: names.map(name => DF.variable(name)), bindings, noSeeds };
}

export function joinOf(...input: Node[]): Node {
  return { type: 'join', input };
}

export function namesOf(variables: readonly RDF.Term[]): string[] {
  return variables.map(({ value }) => value);
}
