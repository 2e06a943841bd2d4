import type { IArguments, IExpression, Operation } from '@mapless/model';
import { witnessed } from '../operators/correlated';
import { where, whereAsync } from '../operators/streams';
import { Verdicts } from '../operators/Verdicts';
import type { ISolution, Solutions } from '../solutions';
import { combine, UNBOUND } from '../solutions';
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
  const evaluate = evaluator(condition, scope);
  const slots = condition.variables.map(name => slotOf(scope, name));
  const verdicts = condition.pure ? new Verdicts(slots, evaluate) : undefined;
  return {
    ...input,
    solutions: whereAsync(solutions, verdicts?.test ?? evaluate, scope.environment.compute, verdicts?.known),
  };
}

/** Puts the value of an expression in a slot. An error leaves the slot unbound. */
export function extended(
  input: IRelation,
  slot: number,
  expression: IExpression,
  scope: IScope,
  compile: Compile<Operation>,
): IRelation {
  const { dictionary, compute } = scope.environment;
  const evaluate = evaluator(expression, scope);
  const solutions = whereAsync(
    withExists(input, expression, scope, compile).solutions,
    async solution => {
      const term = await evaluate(solution);
      return unify(solution.terms, slot, term ? dictionary.intern(term) : UNBOUND);
    },
    compute,
  );
  return { ...input, solutions, slots: unite(input.slots, [slot]) };
}

function evaluator<T>(expression: IExpression<T>, scope: IScope): (solution: ISolution) => Promise<T> {
  const { dictionary } = scope.environment;
  const slots = expression.variables.map(name => slotOf(scope, name));
  return solution =>
    expression.evaluate(
      slots.map(slot => dictionary.term(solution.terms[slot])),
      solution,
    );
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
