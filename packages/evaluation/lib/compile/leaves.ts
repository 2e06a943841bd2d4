import type { IPattern } from '@mapless/model';
import { variablesOf } from '@mapless/model';
import type { IJoinInput } from '../join/Operand';
import type { IScope } from './scope';
import { inputOf, slotOf } from './scope';

/** An input that is cheaper, or only possible, when another input supplies the values of one of its variables. */
export interface IDependentInput {
  /** The slots whose values would help; none if it has a constant to start from. */
  readonly wants: readonly number[];
  /** @param anchor An input that binds this slot, one of `wants`, in every row. */
  build(anchor?: { input: IJoinInput; slot: number }): IJoinInput;
}

export type Leaf = IJoinInput | IDependentInput;

export function patternInput(pattern: IPattern, scope: IScope): IJoinInput {
  const table = scope.environment.dataset.matchesOf(pattern, scope.graph ? 'named' : 'default');
  const slots = [...variablesOf(pattern).map(name => slotOf(scope, name)), ...(scope.graph?.slots ?? [])];
  return { ...inputOf({ table, slots, certain: slots }, scope, true), pattern };
}

/**
 * Builds the dependent inputs, each from an input that is ready before it. The order of the leaves is kept.
 * @param surroundings Further inputs that the leaves will be joined with.
 */
export function resolve(leaves: readonly Leaf[], surroundings: readonly IJoinInput[]): IJoinInput[] {
  const resolved = leaves.map(leaf => ('build' in leaf ? undefined : leaf));
  const anchorOf = ({ wants }: IDependentInput): Parameters<IDependentInput['build']>[0] =>
    [...surroundings, ...resolved.filter(input => input !== undefined)]
      .flatMap(input => wants.filter(slot => input.certain.includes(slot)).map(slot => ({ input, slot })))
      // The fewer variables an input has, the fewer values it is likely to supply.
      .sort((left, right) => left.input.slots.length - right.input.slots.length)[0];

  const pending = [...leaves.entries()].filter((entry): entry is [number, IDependentInput] => 'build' in entry[1]);
  while (pending.length > 0) {
    const ready = pending.findIndex(([, leaf]) => leaf.wants.length === 0 || anchorOf(leaf));
    const [[position, leaf]] = pending.splice(Math.max(ready, 0), 1);
    resolved[position] = leaf.build(anchorOf(leaf));
  }
  return resolved as IJoinInput[];
}
