// What is known of an operation's solutions before it runs.
import type { Operation } from '../operations';
import { variablesOf, variablesOfTerm } from '../patterns';
import { Names } from './Names';
import type { AlgebraNode } from './nodes';
import { bottomUp, nodesOf } from './nodes';

/** The variables that a solution may bind, in the order of the query. */
export const possibleVariables: (node: AlgebraNode) => Names = bottomUp((node: AlgebraNode) => {
  switch (node.type) {
    case 'pattern':
      return Names.of(variablesOf(node.pattern));
    case 'path':
      return Names.of(variablesOfTerm(node.subject), variablesOfTerm(node.object));
    case 'service':
      return Names.of(node.variables, variablesOfTerm(node.endpoint));
    case 'values':
    case 'project':
      return Names.of(node.variables);
    case 'order':
      return Names.of(node.variables ?? possibleVariables(node.input));
    case 'join':
    case 'union':
      return Names.union(node.inputs.map(possibleVariables));
    case 'optional':
      return possibleVariables(node.input).with(possibleVariables(node.right));
    case 'graph':
      return possibleVariables(node.input).with(variablesOfTerm(node.name));
    case 'extend':
      return possibleVariables(node.input).with([node.variable]);
    case 'group':
      return Names.of(
        node.keys,
        node.aggregates.map(({ variable }) => variable),
      );
    default:
      return possibleVariables(node.input);
  }
});

/** Variables that every solution binds. It may miss some, such as that of a `BIND` whose expression never fails. */
export const certainVariables: (node: AlgebraNode) => Names = bottomUp((node: AlgebraNode) => {
  const only = (names: Iterable<string>, sets: readonly Names[]): Names =>
    Names.of([...names].filter(name => sets.every(set => set.has(name))));
  switch (node.type) {
    case 'pattern':
    case 'path':
      return possibleVariables(node);
    case 'service':
      return Names.of(node.silent ? [] : node.certain);
    case 'values':
      return Names.of(node.variables.filter((_, column) => node.rows.every(row => row[column])));
    case 'join':
      return Names.union(node.inputs.map(certainVariables));
    case 'union':
      return only(possibleVariables(node), node.inputs.map(certainVariables));
    case 'graph':
      return certainVariables(node.input).with(variablesOfTerm(node.name));
    case 'group':
    case 'order':
    case 'project':
      return only(certainVariables(node.input), [possibleVariables(node)]);
    default:
      return certainVariables(node.input);
  }
});

/**
 * The operations of which every solution of `root` extends a solution, under the same variables and in the same graph.
 * A resource has to match the triple patterns among them, and to pass the filters, to be in a solution.
 */
export function requiredOf(root: Operation): Operation[] {
  return nodesOf(root, operation => {
    switch (operation.type) {
      case 'join':
        return operation.inputs;
      case 'filter':
      case 'optional':
      case 'minus':
      case 'extend':
      case 'order':
      case 'distinct':
        return [operation.input];
      default:
        return [];
    }
  });
}
