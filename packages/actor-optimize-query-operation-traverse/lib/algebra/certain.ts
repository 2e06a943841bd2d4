import type { Algebra } from '@comunica/utils-algebra';
import { variablesInScope } from './inScope';
import { known } from './known';

export const LABEL_SERVICE = 'http://wikiba.se/ontology#label';

/**
 * Variables that every solution of an operation binds. It may miss some, and misses those of a subquery with `LIMIT`,
 * whose rows could differ from one request to the next.
 */
export function certainVariables(operation: Algebra.Operation): string[] {
  const node = known(operation);
  switch (node.type) {
    case 'bgp':
    case 'pattern':
    case 'path':
      return variablesInScope(operation).map(variable => variable.value);
    case 'join':
      return node.input.flatMap(certainVariables);
    case 'leftjoin':
    case 'minus':
      return certainVariables(node.input[0]);
    case 'filter':
    case 'extend':
    case 'distinct':
    case 'reduced':
    case 'orderby':
      return certainVariables(node.input);
    case 'graph':
      return [...certainVariables(node.input), ...(node.name.termType === 'Variable' ? [node.name.value] : [])];
    case 'union':
      return node.input.map(certainVariables).reduce((all, own) => all.filter(name => own.includes(name)));
    case 'project':
    case 'group':
      return certainVariables(node.input).filter(name => node.variables.some(({ value }) => value === name));
    case 'values':
      return node.variables
        .map(({ value }) => value)
        .filter(name => node.bindings.every(row => Object.hasOwn(row, name) && row[name]));
    case 'service':
      return node.silent || node.name.value === LABEL_SERVICE ? [] : certainVariables(node.input);
    default:
      return [];
  }
}
