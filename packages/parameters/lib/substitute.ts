import { UsageError } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Node } from './algebra';
import { joinOf, namesOf, rewritten, valuesOf, variablesIn } from './algebra';
import { bareLiteral } from './termOf';

export type Parameters = ReadonlyMap<string, RDF.Term>;

/** The operations that stand between a `SELECT` and its pattern or its groups, and keep their input's variables. */
const MODIFIERS = new Set(['orderby', 'extend', 'filter']);

/**
 * Puts each parameter in the place of its variable, subqueries included. Comunica's function for this refuses a
 * parameter in `GROUP BY`, and lets a `MINUS` lose the variable that its two sides share.
 */
export function substitute(root: Node, parameters: Parameters): Node {
  /** An operation whose solutions also bind those of the names that are parameters. */
  function binding(operation: Node, names: readonly string[]): Node {
    const given = [...new Set(names)].filter(name => parameters.has(name));
    const row = given.map(name => parameters.get(name));
    return given.length > 0 ? joinOf(valuesOf(given, [row], given), operation) : operation;
  }

  function rebuild(copy: Node, original: Node): Node {
    refuseAssignments(original, parameters);
    switch (copy.type) {
      case 'project': {
        // The modifiers are new copies, so the join can go below them, where it leaves the order of the rows alone.
        let lowest = copy;
        while (MODIFIERS.has(lowest.input.type)) {
          lowest = lowest.input;
        }
        if (lowest.input.type !== 'group') {
          lowest.input = binding(lowest.input, namesOf(original.variables));
        }
        return { ...copy, variables: original.variables };
      }
      case 'group':
        return { ...copy, variables: original.variables, input: binding(copy.input, namesOf(original.variables)) };
      case 'minus': {
        const right = [...variablesIn(original.input[1])].filter(name => parameters.has(name));
        const shared = right.filter(name => variablesIn(original.input[0]).has(name));
        return { ...copy, input: copy.input.map((side: Node) => binding(side, shared)) };
      }
      case 'expression':
        return /^bound$/iu.test(copy.operator) && parameters.has(original.args[0].term.value)
          ? { type: 'expression', subType: 'term', term: bareLiteral('true', 'boolean') }
          : copy;
      default:
        return copy;
    }
  }

  return rewritten(root, variable => parameters.get(variable.value) ?? variable, rebuild);
}

function refuseAssignments(node: Node, parameters: Parameters): void {
  const assigned = namesOf(node.type === 'values' ? node.variables : node.variable ? [node.variable] : []);
  const name = assigned.find(each => parameters.has(each));
  if (name !== undefined) {
    const keyword = node.type === 'values' ? 'VALUES' : 'AS';
    throw new UsageError(`?${name} is a parameter, so the query cannot give it a value with ${keyword}.`);
  }
}
