// Which variables a plan and its expressions read.
import { variablesIn } from '@mapless/expressions/internal';
import { bottomUp, certainVariables, Names, possibleVariables } from '@mapless/model/internal';
import type { IExists, IFormula, ITests, PlanNode } from './Plan';

export function common(names: Iterable<string>, ...others: Names[]): string[] {
  return [...names].filter(name => others.every(other => other.has(name)));
}

/** The variables that an operation binds or reads, apart from those that a subquery keeps to itself. */
export const mentioned: (part: PlanNode) => Names = bottomUp((part: PlanNode) => {
  switch (part.type) {
    case 'pattern':
    case 'path':
    case 'service':
    case 'values':
    case 'project':
      return possibleVariables(part);
    case 'join':
      return Names.union(part.inputs.map(mentioned)).with(tested(part));
    case 'union':
      return Names.union(part.inputs.map(mentioned));
    case 'optional':
      return Names.of(mentioned(part.input), mentioned(part.right), tested(part), read(part.condition));
    case 'minus':
      return Names.of(mentioned(part.input), mentioned(part.right));
    case 'graph':
      return Names.of(mentioned(part.input), possibleVariables(part));
    case 'filter':
      return Names.of(mentioned(part.input), read(part.condition));
    case 'extend':
      return Names.of(mentioned(part.input), read(part.expression), [part.variable]);
    default:
      // The solution modifiers, which stand in a subquery.
      return mentioned(part.input);
  }
});

/** The variables whose values a formula depends on, those in its patterns included. */
export function read(formula: IFormula | undefined): string[] {
  return formula ? readWith(variablesIn(formula.tree), formula.exists) : [];
}

export function readWith(variables: readonly string[], exists: readonly IExists[]): string[] {
  const verdicts = new Set(exists.map(({ variable }) => variable));
  const own = variables.filter(name => !verdicts.has(name));
  return [...Names.union([own, ...exists.map(({ pattern }) => mentioned(pattern))])];
}

export function tested({ conditions, equalities }: ITests): string[] {
  return [...conditions, ...equalities].flatMap(variablesIn);
}

/** Whether these variables have the same values in a solution of `part` as after its join with `others`. */
export function decides(part: PlanNode, names: Iterable<string>, others: readonly PlanNode[]): boolean {
  return [...names].every(
    name => certainVariables(part).has(name) || !others.some(other => possibleVariables(other).has(name)),
  );
}
