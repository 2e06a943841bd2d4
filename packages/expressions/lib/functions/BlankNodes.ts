import type { Value } from '../values/Value';
import { named } from '../values/Value';

/** The blank nodes that one query makes. Those of documents have other labels. */
export class BlankNodes {
  private readonly solutions = new WeakMap<object, Map<string, Value>>();
  private count = 0;

  public fresh(): Value {
    return named('blank', `made_${this.count++}`);
  }

  /** One node for a label within a solution, and another in the next. */
  public labelled(label: string, solution: object): Value {
    const nodes = this.solutions.get(solution) ?? this.solutions.set(solution, new Map()).get(solution)!;
    return nodes.get(label) ?? nodes.set(label, this.fresh()).get(label)!;
  }
}
