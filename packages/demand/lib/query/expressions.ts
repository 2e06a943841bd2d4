// What an expression tells about values, where some of what it reads is still unknown.
import { argumentsOf } from '@mapless/evaluation/internal';
import type { IShared } from '@mapless/expressions/internal';
import { BlankNodes, compile, isPure, isSynchronous, termOf, variablesIn } from '@mapless/expressions/internal';
import type { Expression } from '@mapless/model/internal';
import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DF } from './Names';

const MAX_ALTERNATIVES = 16;
/** Tests that can have a value although an argument has none. */
const LENIENT = ['bound', '||', '&&', 'in', 'notin'];
const TRUTHS = ['true', 'false'].map((text): Expression => ({
  type: 'constant',
  term: DF.literal(text, DF.namedNode(`${XSD}boolean`)),
}));

/** The variables that an expression can read. */
export interface IReadableVariables {
  certain: ReadonlySet<string>;
  canBeBound(name: string): boolean;
  /** The variables that stand for an `EXISTS`. */
  verdicts: readonly string[];
}

/** What expressions need to be evaluated without warnings, which the query's own evaluation gives already. */
export function withoutWarnings(claim?: IShared['claim']): IShared {
  return { blankNodes: new BlankNodes(), warn: () => undefined, claim };
}

export function isComputable(tree: Expression): boolean {
  return isPure(tree) && isSynchronous(tree);
}

/** Whether an expression can be evaluated as it is written, from variables that are surely bound. */
function isExact(tree: Expression, { certain }: IReadableVariables): boolean {
  return isComputable(tree) && variablesIn(tree).every(name => certain.has(name));
}

/**
 * Expressions that need all their variables, one of which has the value of `tree` in any solution. Whether an
 * `OPTIONAL` has a match is known only at the end, so `COALESCE(?a, ?b)` counts as both `?a` and `?b`.
 * @returns Nothing if the value cannot be foreseen.
 */
export function alternativesOf(tree: Expression, readable: IReadableVariables): Expression[] | undefined {
  if (isExact(tree, readable)) {
    return [tree];
  }
  if (tree.type === 'variable') {
    return readable.verdicts.includes(tree.name) ? TRUTHS : readable.canBeBound(tree.name) ? [tree] : [];
  }
  if (argumentsOf(tree, ...LENIENT)) {
    return TRUTHS;
  }
  if (tree.type !== 'call' || !isPure({ ...tree, args: [] })) {
    return undefined;
  }
  const choices = argumentsOf(tree, 'coalesce') ?? argumentsOf(tree, 'if')?.slice(1);
  let lists: Expression[][] = choices ? [] : [[]];
  for (const arg of choices ?? tree.args) {
    const own = alternativesOf(arg, readable);
    if (!own || (!choices && lists.length * own.length > MAX_ALTERNATIVES)) {
      return undefined;
    }
    lists = choices ? [...lists, own] : lists.flatMap(args => own.map(each => [...args, each]));
  }
  return choices ? lists.flat() : lists.map(args => ({ ...tree, args }));
}

/** Whether an expression has a value in every solution for which none of its alternatives fails. */
export function failsOnlyInAlternatives(
  tree: Expression,
  readable: IReadableVariables,
  isBound: (name: string) => boolean,
): boolean {
  if (isExact(tree, readable)) {
    return true;
  }
  if (!('args' in tree)) {
    return tree.type === 'constant' || isBound(tree.name) || isDecided(tree, readable);
  }
  const [condition, ifTrue, ifFalse] = argumentsOf(tree, 'if') ?? [];
  if (condition) {
    const [tested] = argumentsOf(condition, 'bound') ?? [];
    const isTested = (name: string): boolean => tested?.type === 'variable' && tested.name === name;
    return (
      isDecided(condition, readable) &&
      failsOnlyInAlternatives(ifTrue, readable, name => isBound(name) || isTested(name)) &&
      failsOnlyInAlternatives(ifFalse, readable, isBound)
    );
  }
  if (argumentsOf(tree, ...LENIENT)) {
    return isDecided(tree, readable);
  }
  return tree.args[argumentsOf(tree, 'coalesce') ? 'some' : 'every'](arg =>
    failsOnlyInAlternatives(arg, readable, isBound),
  );
}

/** Whether a condition is true or false in every solution, and never an error. */
function isDecided(tree: Expression, readable: IReadableVariables): boolean {
  if (tree.type === 'variable') {
    return readable.verdicts.includes(tree.name);
  }
  return (
    argumentsOf(tree, 'bound') !== undefined ||
    (argumentsOf(tree, '!', '&&', '||')?.every(arg => isDecided(arg, readable)) ?? false)
  );
}

export function canFail(tree: Expression, certain: ReadonlySet<string>): boolean {
  if (tree.type === 'variable') {
    return !certain.has(tree.name);
  }
  return tree.type !== 'constant' && (argumentsOf(tree, 'coalesce')?.every(arg => canFail(arg, certain)) ?? true);
}

/** @param isResource Whether a variable can be an IRI. */
export function canBeIri(tree: Expression, isResource: (name: string) => boolean): boolean {
  if (!('args' in tree)) {
    return tree.type === 'variable' ? isResource(tree.name) : tree.term.termType === 'NamedNode';
  }
  const choices = argumentsOf(tree, 'coalesce', 'if');
  return choices
    ? choices.some(arg => canBeIri(arg, isResource))
    : argumentsOf(tree, 'iri', 'uri', 'datatype', 'subject', 'predicate', 'object') !== undefined;
}

/** The value of an expression without variables. */
export function constantOf(tree: Expression, shared: IShared): RDF.Term | undefined {
  const value = compile(tree, { shared, variable: () => () => undefined })({});
  return value && termOf(value);
}
