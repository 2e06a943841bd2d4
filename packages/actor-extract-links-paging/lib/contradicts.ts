import type { IComparison } from '@mapless/model';
import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

export type Condition = Pick<IComparison, 'type' | 'value'>;

/** A value lies within `error` of `at`, on the line of its `kind`. */
interface IPoint {
  kind: 'number' | 'date' | 'dateTime';
  at: number;
  error: number;
}

const NUMERIC = /^(?:decimal|double|float|long|int|short|byte|unsigned\w+|\w*[iI]nteger)$/u;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/iu;
const MOMENT = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\d(?:\.\d{1,3}(\d*))?)?(Z|[+-]\d\d:\d\d)?$/u;
const WIDEST_ZONE_MS = 14 * 3_600_000;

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
  const [end, start] = [pointOf(upper.value), pointOf(lower.value)];
  if (!end || end.kind !== start?.kind || !/^[<=]/u.test(upper.type) || !/^[>=]/u.test(lower.type)) {
    return false;
  }
  const gap = start.at - start.error - (end.at + end.error);
  return gap > 0 || (gap === 0 && end.error + start.error === 0 && (upper.type === '<' || lower.type === '>'));
}

function pointOf(term: RDF.Term): IPoint | undefined {
  if (term.termType !== 'Literal' || !term.datatype.value.startsWith(XSD)) {
    return undefined;
  }
  const type = term.datatype.value.slice(XSD.length);
  if (NUMERIC.test(type) && NUMBER.test(term.value)) {
    const at = Number(term.value);
    // A double holds 15 digits for sure, and a float 6.
    const isExact = type !== 'float' && term.value.length <= 15;
    return { kind: 'number', at, error: isExact ? 0 : Math.abs(at) * (type === 'float' ? 1e-6 : 1e-15) };
  }
  const [, day, time, beyondMs, zone] = MOMENT.exec(term.value) ?? [];
  if (day && (time ? type === 'dateTime' || type === 'dateTimeStamp' : type === 'date')) {
    const at = Date.parse(`${day}${time ?? 'T00:00:00'}${zone ?? 'Z'}`);
    return { kind: time ? 'dateTime' : 'date', at, error: (zone ? 0 : WIDEST_ZONE_MS) + (beyondMs ? 1 : 0) };
  }
  return undefined;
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
