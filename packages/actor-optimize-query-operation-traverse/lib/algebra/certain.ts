import type { Algebra } from '@comunica/utils-algebra';
import { inScopeVariables } from '@comunica/utils-algebra';
import { known } from './known';

/** Variables that every solution of an operation binds. It may miss some. */
export function certainVariables(operation: Algebra.Operation): string[] {
  const node = known(operation);
  switch (node.type) {
    case 'bgp':
    case 'pattern':
    case 'path':
      return inScopeVariables(operation).map(variable => variable.value);
    case 'join':
      return node.input.flatMap(certainVariables);
    case 'leftjoin':
    case 'minus':
      return certainVariables(node.input[0]);
    case 'filter':
    case 'extend':
    case 'graph':
      return certainVariables(node.input);
    default:
      return [];
  }
}
