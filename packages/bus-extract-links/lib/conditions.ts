import { compareBeyondDoubt, valueOf } from '@mapless/expressions/internal';
import type { IComparison } from '@mapless/model';
import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** A comparison of some value with a constant, such as `< 5`. */
export type Condition = Pick<IComparison, 'type' | 'value'>;

/** Whether no value can meet both conditions. In doubt, one can. */
export function contradicts(left: Condition, right: Condition): boolean {
  if (isText(left.value) && isText(right.value)) {
    return textsContradict(left, right);
  }
  if (left.value.termType === 'NamedNode' && right.value.termType === 'NamedNode') {
    return left.type === '=' && right.type === '=' && left.value.value !== right.value.value;
  }
  return endsBefore(left, right) || endsBefore(right, left);
}

function endsBefore(upper: Condition, lower: Condition): boolean {
  if (!/^[<=]/u.test(upper.type) || !/^[>=]/u.test(lower.type)) {
    return false;
  }
  const order = compareBeyondDoubt(valueOf(upper.value), valueOf(lower.value));
  return order === -1 || (order === 0 && (upper.type === '<' || lower.type === '>'));
}

function isText(term: RDF.Term): boolean {
  return term.termType === 'Literal' && (term.language !== '' || term.datatype.value === `${XSD}string`);
}

/** Publishers collate as they please, so the order of strings is not used, and case, accents and signs are ignored. */
function textsContradict(left: Condition, right: Condition): boolean {
  if (![left, right].every(({ type }) => type === '=' || type === 'strstarts')) {
    return false;
  }
  const [one, other] = [folded(left.value.value), folded(right.value.value)];
  const covers = ({ type }: Condition, own: string, text: string): boolean =>
    type === '=' ? own === text : text.startsWith(own);
  return !covers(left, one, other) && !covers(right, other, one);
}

function folded(text: string): string {
  return text
    .toUpperCase()
    .normalize('NFKD')
    .replaceAll(/[^\p{L}\p{N}]/gu, '');
}
