import { formatTerm, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

export type PlainValue = string | number | bigint | boolean | Date;

const INTEGER_TYPE = /^(?:(?:non)?(?:positive|negative))?integer$|^(?:unsigned)?(?:long|int|short|byte)$/iu;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/u;
const DOUBLE = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF)|NaN)$/u;
/** The groups are the day, the time down to milliseconds, and the time zone. */
const DATE = /^(\d{4}-\d\d-\d\d)(?:(T\d\d:\d\d:\d\d(?:\.\d{1,3})?)0*)?(Z|[+-]\d\d:\d\d)?$/u;

/**
 * A row as plain JavaScript values, without its unbound variables. An integer that is too large for a number is a
 * `bigint`. Any other value that would lose a digit stays the string that it was written as.
 */
export function toObject(row: RDF.Bindings): Record<string, PlainValue> {
  return Object.fromEntries(Array.from(row, ([variable, term]) => [variable.value, plainValueOf(term)]));
}

function plainValueOf(term: RDF.Term): PlainValue {
  const text = term.value;
  if (term.termType !== 'Literal') {
    return term.termType === 'NamedNode' ? text : formatTerm(term);
  }
  const type = term.datatype.value.startsWith(XSD) ? term.datatype.value.slice(XSD.length) : '';
  switch (type) {
    case 'boolean':
      return /^(?:true|false|1|0)$/u.test(text) ? text === 'true' || text === '1' : text;
    case 'decimal':
      return DECIMAL.test(text) && digitsOf(String(Number(text))) === digitsOf(text) ? Number(text) : text;
    case 'double':
    case 'float':
      return DOUBLE.test(text) ? Number(text.replace('INF', 'Infinity')) : text;
    case 'date':
    case 'dateTime':
    case 'dateTimeStamp':
      return dateOf(text) ?? text;
    default:
      if (INTEGER_TYPE.test(type) && /^[+-]?\d+$/u.test(text)) {
        return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
      }
      return text;
  }
}

/** The significant digits of a number. */
function digitsOf(number: string): string {
  return /[1-9](?:\d*[1-9])?/u.exec(number.replaceAll(/e.*|\./gu, ''))?.[0] ?? '';
}

/** Without a time zone, a time is in UTC. */
function dateOf(text: string): Date | undefined {
  const [, day, time = 'T00:00:00', zone = 'Z'] = DATE.exec(text) ?? [];
  const date = new Date(day + time + zone);
  // JavaScript reads 30 February as a day in March.
  return !Number.isNaN(Number(date)) && new Date(day!).toISOString().startsWith(day!) ? date : undefined;
}
