import type { Algebra } from '@comunica/utils-algebra';
import { known } from './known';

const FRESH_EACH_TIME = new Set(['rand', 'bnode', 'uuid', 'struuid']);
const CASTS = 'http://www.w3.org/2001/XMLSchema#';

/** Whether the same values always give the same result. Nothing is known of the caller's own functions. */
export function isPure(expression: Algebra.Expression): boolean {
  const node = known(expression);
  if (node.type !== 'expression') {
    return false;
  }
  switch (node.subType) {
    case 'term':
      return true;
    case 'operator':
      return !FRESH_EACH_TIME.has(node.operator.toLowerCase()) && node.args.every(isPure);
    case 'named':
      return node.name.value.startsWith(CASTS) && node.args.every(isPure);
    default:
      return false;
  }
}
