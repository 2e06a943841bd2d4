import {
  compile as compileExpression,
  compileAsync,
  isCostly,
  isPure,
  isSynchronous,
  isTrue,
  variablesIn,
} from '@mapless/expressions/internal';
import type { Expression } from '@mapless/model/internal';
import { witnessed } from '../operators/correlated';
import { where, whereAsync } from '../operators/streams';
import { Verdicts } from '../operators/Verdicts';
import type { IFormula } from '../plan/Plan';
import { mentioned } from '../plan/variables';
import type { Runtime } from '../Runtime';
import type { ISolution, Rest, Solutions } from '../solutions';
import { Marks } from '../storage/Marks';
import type { Table } from '../storage/Table';
import type { Compile, IRelation, IScope } from './scope';
import { intersect, readerOf, slotOf, unify, unite, withSlot } from './scope';

/** An expression that can take long lets other work have a turn after each solution. */
function restFor(tree: Expression, { runtime }: IScope): Rest | undefined {
  return isCostly(tree) ? runtime.rest : undefined;
}

export function filtered(input: IRelation, condition: IFormula, scope: IScope, compile: Compile): IRelation {
  const { tree } = condition;
  const { solutions } = withExists(input, condition, scope, compile);
  const rest = restFor(tree, scope);
  if (isSynchronous(tree)) {
    const evaluate = compileExpression(tree, readerOf(scope));
    return { ...input, solutions: where(solutions, ({ terms }) => isTrue(evaluate(terms)) === true, rest) };
  }
  const evaluate = compileAsync(tree, readerOf(scope));
  const test = async ({ terms }: ISolution): Promise<boolean> => isTrue(await evaluate(terms)) === true;
  const slots = variablesIn(tree).map(name => slotOf(scope, name));
  const verdicts = isPure(tree) ? new Verdicts(slots, test) : undefined;
  return {
    ...input,
    solutions: whereAsync(
      rest ? where(solutions, () => true, rest) : solutions,
      verdicts?.test ?? test,
      scope.environment.compute,
      verdicts?.known,
    ),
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
    const extend = ({ terms }: ISolution): boolean => unify(terms, slot, dictionary.idOf(evaluate(terms)));
    solutions = where(input.solutions, extend, restFor(tree, scope));
  } else {
    const evaluate = compileAsync(tree, readerOf(scope));
    const extend = async ({ terms }: ISolution): Promise<boolean> =>
      unify(terms, slot, dictionary.idOf(await evaluate(terms)));
    solutions = whereAsync(input.solutions, extend, compute);
  }
  return { ...input, solutions, slots: withSlot(input.slots, slot) };
}

/** Puts the truth of each `EXISTS` of an expression in its variable: true when it is known, false at the end. */
export function withExists(
  source: IRelation,
  { exists }: Pick<IFormula, 'exists'>,
  scope: IScope,
  compile: Compile,
): IRelation {
  const { runtime, environment } = scope;
  return exists.reduce((input, { variable, pattern }) => {
    const read = unite(
      [...mentioned(pattern)].map(name => slotOf(scope, name)),
      scope.graph?.slots ?? [],
    );
    const keys = intersect(input.slots, read);
    const settled = { slot: scope.slots.add(), values: new Marks() };
    const slots = [settled.slot, ...keys];
    const outer = {
      table: runtime.table(slots.length, 'bag'),
      slots,
      certain: [settled.slot, ...intersect(keys, input.certain)],
    };
    const witnesses = compile(pattern, { ...scope, outer, settled, given: [] }).solutions;
    const [yes, no] = [true, false].map(value => environment.dictionary.literal(value, 'boolean'));
    const verdict = { slot: slotOf(scope, variable), yes, no };
    const questions = asking(input.solutions, outer.table, slots, runtime);
    const solutions = witnessed(questions, witnesses, { ...settled, slots: input.slots, verdict }, runtime);
    return { ...input, solutions, slots: withSlot(input.slots, verdict.slot) };
  }, source);
}

/** Tags each solution with the number of the question that it asks, and lists the distinct questions in a table. */
function* asking(input: Solutions, questions: Table, slots: number[], runtime: Runtime): Solutions {
  const [tag, ...keys] = slots;
  const distinct = runtime.table(keys.length, 'set');
  yield* where(input, ({ terms }) => {
    terms[tag] = distinct.add(terms, keys) + 1;
    if (distinct.size > questions.size) {
      questions.add(terms, slots);
      runtime.clock.now++;
    }
    return true;
  });
  questions.complete = true;
  runtime.clock.now++;
}
