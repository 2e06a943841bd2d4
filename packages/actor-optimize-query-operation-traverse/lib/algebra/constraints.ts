import type { Algebra } from '@comunica/utils-algebra';
import type { Constraint, IComparison } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { known } from './known';

const NOTHING: Constraint = { type: 'and', parts: [] };

/** Each comparison, and what it becomes when its sides change places. */
const MIRRORED: Partial<Record<string, IComparison['type']>> = { '<': '>', '<=': '>=', '=': '=', '>=': '<=', '>': '<' };

/** What holds whenever a condition is true. It may say less than the condition does, and never more. */
export function constraintOf(condition: Algebra.Expression): Constraint {
  const node = known(condition);
  if (node.type !== 'expression' || node.subType !== 'operator') {
    return NOTHING;
  }
  const { operator, args } = node;
  switch (operator) {
    case '&&':
    case '||':
      return { type: operator === '&&' ? 'and' : 'or', parts: args.map(constraintOf) };
    case 'in':
      return { type: 'or', parts: args.slice(1).map(value => comparison('=', args[0], value) ?? NOTHING) };
    case 'strstarts':
      return comparison(operator, args[0], args[1]) ?? NOTHING;
    case '<':
    case '<=':
    case '=':
    case '>=':
    case '>':
      return comparison(operator, args[0], args[1]) ?? comparison(MIRRORED[operator]!, args[1], args[0]) ?? NOTHING;
    default:
      return NOTHING;
  }
}

function comparison(
  type: IComparison['type'],
  left: Algebra.Expression,
  right: Algebra.Expression,
): IComparison | undefined {
  const [variable, value] = [termOf(left), termOf(right)];
  return variable?.termType === 'Variable' && (value?.termType === 'Literal' || value?.termType === 'NamedNode')
    ? { type, variable: variable.value, value }
    : undefined;
}

function termOf(expression: Algebra.Expression): RDF.Term | undefined {
  const node = known(expression);
  return 'term' in node ? node.term : undefined;
}
