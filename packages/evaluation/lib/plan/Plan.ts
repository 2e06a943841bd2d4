import type { IAggregate } from '@mapless/model';
import type { Expression, Leaf } from '@mapless/model/internal';
import { anywhere } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

/**
 * Operations as the optimizer and the compiler see them: with trees for expressions, and room for how to evaluate
 * them. The link rules never see these, so no rewrite changes which documents a query reaches.
 */
export type Plan =
  | IJoin
  | { type: 'union'; inputs: Plan[] }
  | IOptional
  /** `shared` are the variables that both sides mention as they are written. */
  | { type: 'minus'; input: Plan; right: Plan; shared: string[] }
  | { type: 'filter'; input: Plan; condition: IFormula }
  | { type: 'extend'; input: Plan; variable: string; expression: IFormula }
  | { type: 'group'; input: Plan; keys: string[]; aggregates: IPlannedAggregate[] }
  | IOrder
  | { type: 'project'; input: Plan; variables: string[] }
  | { type: 'distinct'; input: Plan }
  | { type: 'slice'; input: Plan; offset: number; limit: number };

/** Any node of a plan. A leaf and a `GRAPH` stand only in a join. */
export type PlanNode = Plan | Leaf | { type: 'graph'; input: Plan; name: RDF.Term };

export type Of<Type extends PlanNode['type']> = Extract<PlanNode, { type: Type }>;

export interface IExists {
  /** It stands in the expression for the truth of the pattern. */
  variable: string;
  pattern: Plan;
}

export interface IFormula {
  tree: Expression;
  exists: IExists[];
}

/** What a join tests as it goes. Each expression is pure and synchronous, and has no `EXISTS`. */
export interface ITests {
  conditions: Expression[];
  /** Calls of `=` or `sameTerm`, whose two sides are matched through a hash table. */
  equalities: Expression[];
}

export interface IJoin extends ITests {
  type: 'join';
  inputs: PlanNode[];
  /** Its paths and nested operations are evaluated only for the values that its other inputs leave. */
  passesValues?: boolean;
  /** Only these of its variables matter further up, and duplicates do not. */
  needed?: string[];
}

export interface IOptional extends ITests {
  type: 'optional';
  input: Plan;
  right: Plan;
  condition?: IFormula;
}

export interface IOrder {
  type: 'order';
  input: Plan;
  keys: { expression: IFormula; descending: boolean }[];
  /** The order of a user's actor. */
  compare?: (left: RDF.Term, right: RDF.Term) => number;
  /** The variables that it passes on. Their terms break ties, so that a `LIMIT` takes the same rows in every run. */
  variables: string[];
  /** No more solutions than these are read from it. */
  limit?: number;
}

export interface IPlannedAggregate extends Pick<IAggregate, 'variable' | 'variables' | 'compute' | 'call'> {
  exists: IExists[];
}

export function joinOf(...inputs: PlanNode[]): IJoin {
  return { type: 'join', inputs, conditions: [], equalities: [] };
}

export function filterOf(input: Plan, ...conditions: IFormula[]): Plan {
  return conditions.reduce<Plan>((inner, condition) => ({ type: 'filter', input: inner, condition }), input);
}

export function isLeaf(part: PlanNode): part is Leaf {
  return part.type === 'pattern' || part.type === 'path' || part.type === 'service' || part.type === 'values';
}

export function asPlan(part: PlanNode): Plan {
  return isLeaf(part) || part.type === 'graph' ? joinOf(part) : part;
}

/** A copy of a node with other operations right below it. `isExists` is set for the pattern of an `EXISTS`. */
export function mapChildren<T extends PlanNode>(part: T, map: (child: Plan, isExists: boolean) => Plan): T {
  const inside = <F extends { exists: IExists[] }>(formula: F): F => ({
    ...formula,
    exists: formula.exists.map(({ variable, pattern }) => ({ variable, pattern: map(pattern, true) })),
  });
  const node: PlanNode = part;
  if (isLeaf(node)) {
    return part;
  }
  if ('inputs' in node) {
    const inputs = node.inputs.map(input =>
      isLeaf(input) || input.type === 'graph' ? mapChildren(input, map) : map(input, false),
    );
    return { ...part, inputs };
  }
  return {
    ...part,
    input: map(node.input, false),
    ...('right' in node && { right: map(node.right, false) }),
    ...('condition' in node && node.condition && { condition: inside(node.condition) }),
    ...(node.type === 'extend' && { expression: inside(node.expression) }),
    ...(node.type === 'group' && { aggregates: node.aggregates.map(inside) }),
    ...(node.type === 'order' && { keys: node.keys.map(key => ({ ...key, expression: inside(key.expression) })) }),
  };
}

/** Whether it has a `SERVICE`. What is sent, and to whom, follows from the inputs beside that, so no rewrite moves them. */
export const callsOut = anywhere<PlanNode>(({ type }) => type === 'service');
