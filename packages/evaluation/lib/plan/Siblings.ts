import type { Names } from '@mapless/model/internal';
import type { PlanNode } from './Plan';

/** Tells whether the other inputs of a join have a variable, without a look at all of them for each question. */
export class Siblings {
  /** How many inputs have each variable. The largest input is left out, since it may stand for a long chain. */
  private readonly counts = new Map<string, number>();
  private readonly largest?: Names;

  /** @param variablesOf Which variables of an input count. */
  public constructor(
    inputs: readonly PlanNode[],
    private readonly variablesOf: (part: PlanNode) => Names,
  ) {
    const sets = inputs.map(variablesOf).sort((one, other) => one.size - other.size);
    this.largest = sets.pop();
    for (const name of sets.flatMap(names => [...names])) {
      this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    }
  }

  /** Whether any input but this one has the variable. */
  public haveBeside(input: PlanNode, name: string): boolean {
    const count = (this.counts.get(name) ?? 0) + Number(this.largest?.has(name));
    return count > Number(this.variablesOf(input).has(name));
  }
}
