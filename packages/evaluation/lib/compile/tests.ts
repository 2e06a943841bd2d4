// Where in a join its conditions and equalities take effect.
import { compile, isCostly, isTrue, variablesIn } from '@mapless/expressions/internal';
import type { Expression } from '@mapless/model/internal';
import type { IJoinInput } from '../join/Operand';
import type { ICondition } from '../join/Prober';
import { equalPairs } from '../operators/equalPairs';
import { argumentsOf } from '../plan/formulas';
import type { ITests } from '../plan/Plan';
import { STRETCH, UNBOUND } from '../solutions';
import type { IScope } from './scope';
import { inputOf, readerOf, slotOf, unite } from './scope';
import type { IDerivation } from './views';
import { derived, keysOf } from './views';

export interface Input extends IJoinInput {
  /** It is likely to leave out most values: by a constant, a condition, or a list. */
  readonly selective?: boolean;
  /** Its values are subjects or objects of triples. */
  readonly holdsNodes?: boolean;
}

export function workOf(tree: Expression): number {
  return isCostly(tree) ? STRETCH : 4;
}

export function conditionOf(tree: Expression, scope: IScope): ICondition {
  const evaluate = compile(tree, readerOf(scope));
  return { slots: slotsIn(tree, scope), work: workOf(tree), holds: terms => isTrue(evaluate(terms)) === true };
}

function slotsIn(tree: Expression, scope: IScope): number[] {
  return variablesIn(tree).map(name => slotOf(scope, name));
}

/** An input with other rows or columns, which a planner still knows by its pattern. */
export function reshaped(input: Input, derivation: Partial<IDerivation>, scope: IScope): Input {
  const view = derived(
    input,
    { slots: input.slots, certain: input.certain, kind: 'bag', ...derivation },
    scope.runtime,
  );
  return { ...input, ...inputOf(view, scope, input.live) };
}

/** The input with only the rows that pass some conditions. */
export function restricted(input: Input, conditions: readonly ICondition[], scope: IScope): Input {
  if (conditions.length === 0) {
    return input;
  }
  const keep =
    conditions.length === 1 ? conditions[0].holds : (terms: number[]) => conditions.every(({ holds }) => holds(terms));
  const work = conditions.reduce((sum, condition) => sum + condition.work, 0);
  return { ...reshaped(input, { keep, work }, scope), selective: true };
}

/** The position of an input whose rows alone say what these slots hold, or -1. */
function ownerOf(slots: readonly number[], inputs: readonly Input[]): number {
  const decides = (input: Input, slot: number): boolean =>
    input.certain.includes(slot) || !inputs.some(other => other !== input && other.slots.includes(slot));
  return inputs.findIndex(
    input => slots.some(slot => input.slots.includes(slot)) && slots.every(slot => decides(input, slot)),
  );
}

/**
 * A condition on one input takes rows from that input. An equality becomes a further input, which pairs the values
 * of its two sides. The other conditions are left for the join.
 */
export function withTests(
  given: readonly Input[],
  conditions: readonly ICondition[],
  equalities: ITests['equalities'],
  scope: IScope,
): { inputs: Input[]; conditions: ICondition[] } {
  const owners = conditions.map(({ slots }) => ownerOf(slots, given));
  const inputs = given.map((input, at) =>
    restricted(
      input,
      conditions.filter((_, own) => owners[own] === at),
      scope,
    ),
  );
  const left = conditions.filter((_, own) => owners[own] < 0);
  const pairs: Input[] = [];
  for (const equality of equalities) {
    const sides = argumentsOf(equality, '=', 'sameterm')!;
    const positions = sides.map(side => ownerOf(slotsIn(side, scope), inputs));
    if (positions.includes(-1) || positions[0] === positions[1]) {
      left.push(conditionOf(equality, scope));
    } else if (argumentsOf(equality, 'sameterm')) {
      const slot = scope.slots.add();
      positions.forEach((at, side) => (inputs[at] = withKey(inputs[at], sides[side], slot, scope)));
    } else {
      const [one, other] = positions.map((at, side) => {
        const [own] = sides[side].type === 'variable' ? slotsIn(sides[side], scope) : [];
        const slot = inputs[at].certain.includes(own) ? own : scope.slots.add();
        inputs[at] = slot === own ? inputs[at] : withKey(inputs[at], sides[side], slot, scope);
        return keysOf(inputs[at], [slot], scope.runtime);
      });
      const slots = [...one.slots, ...other.slots];
      const solutions = equalPairs([one, other], scope.environment.dictionary, scope.runtime);
      const table = scope.runtime.tableOf(solutions, slots, 'bag', one.table.isLinear && other.table.isLinear);
      pairs.push(inputOf({ table, slots, certain: slots }, scope));
    }
  }
  const all = [...inputs, ...pairs];
  const bindable = unite(...all.map(input => input.slots));
  return {
    inputs: all,
    conditions: left.map(each => ({ ...each, slots: each.slots.filter(slot => bindable.includes(slot)) })),
  };
}

/** The input with the value of an expression in a new slot, and without the rows in which it has none. */
function withKey(input: Input, tree: Expression, slot: number, scope: IScope): Input {
  const { dictionary } = scope.environment;
  const evaluate = compile(tree, readerOf(scope));
  const keep = (terms: number[]): boolean => (terms[slot] = dictionary.idOf(evaluate(terms))) !== UNBOUND;
  return reshaped(
    input,
    { slots: [...input.slots, slot], certain: [...input.certain, slot], keep, work: workOf(tree) },
    scope,
  );
}
