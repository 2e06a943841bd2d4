import type { ICompileScope } from '@mapless/expressions/lib/internal';
import {
  compile as compileExpression,
  compileAsync,
  isPure,
  isSynchronous,
  isTrue,
  treeOf,
  variablesIn,
} from '@mapless/expressions/lib/internal';
import type { IArguments, IExpression, Operation } from '@mapless/model';
import type { Expression } from '@mapless/model/lib/internal';
import { witnessed } from '../operators/correlated';
import { where, whereAsync } from '../operators/streams';
import { Verdicts } from '../operators/Verdicts';
import type { ISolution, Solutions } from '../solutions';
import { combine } from '../solutions';
import { Table } from '../storage/Table';
import { mentioned } from './mentioned';
import type { Compile, IRelation, IScope } from './scope';
import { intersect, slotOf, unify, unite } from './scope';

export function filtered(
  input: IRelation,
  condition: IExpression<boolean>,
  scope: IScope,
  compile: Compile<Operation>,
): IRelation {
  const { solutions } = withExists(input, condition, scope, compile);
  const tree = treeOf(condition);
  if (isSynchronous(tree)) {
    const evaluate = compileExpression(tree, readerOf(scope));
    return { ...input, solutions: where(solutions, ({ terms }) => isTrue(evaluate(terms)) === true) };
  }
  const evaluate = compileAsync(tree, readerOf(scope));
  const test = async ({ terms }: ISolution): Promise<boolean> => isTrue(await evaluate(terms)) === true;
  const slots = variablesIn(tree).map(name => slotOf(scope, name));
  const verdicts = isPure(tree) ? new Verdicts(slots, test) : undefined;
  return {
    ...input,
    solutions: whereAsync(solutions, verdicts?.test ?? test, scope.environment.compute, verdicts?.known),
  };
}

/** Puts the value of an expression in a slot. An error leaves the slot unbound. */
export function extended(input: IRelation, slot: number, tree: Expression, scope: IScope): IRelation {
  const { dictionary, compute } = scope.environment;
  let solutions: Solutions;
  if (tree.type === 'variable') {
    const source = slotOf(scope, tree.name);
    solutions = where(input.solutions, ({ terms }) => unify(terms, slot, terms[source]));
  } else if (isSynchronous(tree)) {
    const evaluate = compileExpression(tree, readerOf(scope));
    solutions = where(input.solutions, ({ terms }) => unify(terms, slot, dictionary.idOf(evaluate(terms))));
  } else {
    const evaluate = compileAsync(tree, readerOf(scope));
    const extend = async ({ terms }: ISolution): Promise<boolean> =>
      unify(terms, slot, dictionary.idOf(await evaluate(terms)));
    solutions = whereAsync(input.solutions, extend, compute);
  }
  return { ...input, solutions, slots: unite(input.slots, [slot]) };
}

/** How expressions read the terms of a solution. */
export function readerOf(scope: IScope): ICompileScope<number[]> {
  const { dictionary, shared } = scope.environment;
  return {
    shared,
    variable(name) {
      const slot = slotOf(scope, name);
      return terms => dictionary.value(terms[slot]);
    },
  };
}

/** Puts the truth of each `EXISTS` of an expression in its variable: true when it is known, false at the end. */
export function withExists(
  input: IRelation,
  { exists }: IArguments,
  scope: IScope,
  compile: Compile<Operation>,
): IRelation {
  const { dictionary } = scope.environment;
  let { solutions } = input;
  for (const { variable, pattern } of exists) {
    const read = unite(
      mentioned(pattern).map(name => slotOf(scope, name)),
      scope.graph?.slots ?? [],
    );
    const keys = intersect(input.slots, read);
    const tag = scope.slots.add();
    const slots = [tag, ...keys];
    const outer = { table: new Table(slots.length, 'bag'), slots, certain: [tag, ...intersect(keys, input.certain)] };
    const witnesses = compile(pattern, { ...scope, outer, given: undefined }).solutions;
    const verdict = slotOf(scope, variable);
    const [yes, no] = [true, false].map(value => dictionary.literal(value, 'boolean'));
    solutions = witnessed(asking(solutions, outer.table, slots), witnesses, tag, (solution, witness) => {
      solution.terms[verdict] = witness ? yes : no;
      solution.provenance = combine(solution.provenance, witness?.provenance);
      return solution;
    });
  }
  return { ...input, solutions };
}

/** Tags each solution with the number of the question that it asks, and lists the distinct questions in a table. */
function* asking(input: Solutions, questions: Table, slots: number[]): Solutions {
  const [tag, ...keys] = slots;
  const distinct = new Table(keys.length, 'set');
  yield* where(input, ({ terms }) => {
    terms[tag] = distinct.add(terms, keys) + 1;
    if (distinct.size > questions.size) {
      questions.add(terms, slots);
    }
    return true;
  });
  questions.complete = true;
}
