// What is known of an operation's variables before it runs.
import { variablesIn } from '@mapless/expressions/lib/internal';
import { variablesOf } from '@mapless/model';
import { variablesOfTerm } from '@mapless/model/lib/internal';
import type { IExists, IFormula, ITests, Part } from './Plan';

export type Names = ReadonlySet<string>;

export function union(...lists: Iterable<string>[]): Names {
  return new Set(lists.flatMap(list => [...list]));
}

export function common(names: Iterable<string>, ...others: Names[]): string[] {
  return [...names].filter(name => others.every(other => other.has(name)));
}

/** Parts never change, and the optimizer asks about each many times. */
function remembered(work: (part: Part) => Iterable<string>): (part: Part) => Names {
  const known = new WeakMap<Part, Names>();
  return part => known.get(part) ?? known.set(part, new Set(work(part))).get(part)!;
}

/** The variables that a solution may bind, in the order of the query. */
export const possible: (part: Part) => Names = remembered(part => {
  switch (part.type) {
    case 'pattern':
      return variablesOf(part.pattern);
    case 'path':
      return [part.subject, part.object].flatMap(variablesOfTerm);
    case 'service':
      return [...part.variables, ...variablesOfTerm(part.endpoint)];
    case 'values':
    case 'project':
    case 'order':
      return part.variables;
    case 'join':
    case 'union':
      return union(...part.inputs.map(possible));
    case 'optional':
      return union(possible(part.input), possible(part.right));
    case 'graph':
      return union(possible(part.input), variablesOfTerm(part.name));
    case 'extend':
      return union(possible(part.input), [part.variable]);
    case 'group':
      return [...part.keys, ...part.aggregates.map(({ variable }) => variable)];
    default:
      return possible(part.input);
  }
});

/** Variables that every solution binds. It may miss some. */
export const certain: (part: Part) => Names = remembered(part => {
  switch (part.type) {
    case 'pattern':
    case 'path':
      return possible(part);
    case 'service':
      return part.silent ? [] : part.certain;
    case 'values':
      return part.variables.filter((_, column) => part.rows.every(row => row[column]));
    case 'join':
      return union(...part.inputs.map(certain));
    case 'union':
      return common(possible(part), ...part.inputs.map(certain));
    case 'graph':
      return union(certain(part.input), variablesOfTerm(part.name));
    default:
      return common(certain(part.input), possible(part));
  }
});

/** The variables that an operation binds or reads, apart from those that a subquery keeps to itself. */
export const mentioned: (part: Part) => Names = remembered(part => {
  switch (part.type) {
    case 'pattern':
    case 'path':
    case 'service':
    case 'values':
    case 'project':
      return possible(part);
    case 'join':
      return union(...part.inputs.map(mentioned), tested(part));
    case 'union':
      return union(...part.inputs.map(mentioned));
    case 'optional':
      return union(mentioned(part.input), mentioned(part.right), tested(part), read(part.condition));
    case 'minus':
      return union(mentioned(part.input), mentioned(part.right));
    case 'graph':
      return union(mentioned(part.input), possible(part));
    case 'filter':
      return union(mentioned(part.input), read(part.condition));
    case 'extend':
      return union(mentioned(part.input), read(part.expression), [part.variable]);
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
  const own = variables.filter(name => !exists.some(({ variable }) => variable === name));
  return [...union(own, ...exists.map(({ pattern }) => mentioned(pattern)))];
}

export function tested({ conditions, equalities }: ITests): string[] {
  return [...conditions, ...equalities].flatMap(variablesIn);
}

/** Whether these variables have the same values in a solution of `part` as after its join with `others`. */
export function decides(part: Part, names: Iterable<string>, others: readonly Part[]): boolean {
  return [...names].every(name => certain(part).has(name) || !others.some(other => possible(other).has(name)));
}
