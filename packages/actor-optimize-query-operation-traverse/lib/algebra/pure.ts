import type { Algebra } from '@comunica/utils-algebra';
import { XSD } from '@mapless/model/lib/internal';
import { known } from './known';

const FRESH_EACH_TIME = new Set(['rand', 'bnode', 'uuid', 'struuid']);

/** Whether the same values always give the same result. Of named functions, only the casts are known to. */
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
      return node.name.value.startsWith(XSD) && node.args.every(isPure);
    default:
      return false;
  }
}
