// SPARQL 1.2, section 17.4.3. Lengths and positions count code points.
import { add, toDouble } from '../values/exact';
import type { Result, Text, Value } from '../values/Value';
import { exact, isPlain, text, truth } from '../values/Value';
import type { Functions, IFunction, IShared } from './definitions';
import { binary, claimText, unary, variadic } from './definitions';

const SURROGATE = /[\uD800-\uDFFF]/;

/** Where the character with this number, counted from 0, starts among the UTF-16 units. */
function offsetOf(data: string, position: number): number {
  let offset = SURROGATE.test(data) ? 0 : position;
  for (let passed = offset; passed < position && offset < data.length; passed++) {
    offset += data.codePointAt(offset)! > 0xffff ? 2 : 1;
  }
  return offset;
}

function lengthOf(data: string): number {
  let { length } = data;
  for (let offset = data.search(SURROGATE); offset >= 0 && offset < data.length; offset++) {
    length -= data.codePointAt(offset)! > 0xffff ? 1 : 0;
  }
  return length;
}

function onText(apply: (value: Text) => Result): IFunction {
  return unary(value => (value.kind === 'string' ? apply(value) : undefined));
}

/** The second string must have no language tag, or that of the first. */
function onCompatible(apply: (value: Text, sought: string) => Result): IFunction {
  return binary((left, right) =>
    left.kind === 'string' && right.kind === 'string' && (right.detail === '' || right.detail === left.detail)
      ? apply(left, right.data)
      : undefined,
  );
}

function around(cut: (data: string, start: number, end: number) => string): IFunction {
  return onCompatible(({ data, detail }, sought) => {
    const start = data.indexOf(sought);
    return start < 0 ? text('') : text(cut(data, start, start + sought.length), detail);
  });
}

/** The characters at the positions from `start`, counted from 1, and before `start + length`. */
function substring([source, start, length]: Value[]): Result {
  if (source.kind !== 'string' || start.kind !== 'integer' || (length && length.kind !== 'integer')) {
    return undefined;
  }
  const from = Math.max(toDouble(start.data) - 1, 0);
  const to = length ? Math.max(toDouble(add(start.data, length.data)) - 1, 0) : Infinity;
  const { data, detail } = source;
  return text(data.slice(offsetOf(data, from), offsetOf(data, to)), detail);
}

function concat(values: Value[], shared: IShared): Result {
  if (!values.every(value => value.kind === 'string')) {
    return undefined;
  }
  claimText(
    shared,
    values.reduce((length, { data }) => length + data.length, 0),
  );
  const tag = values[0]?.detail;
  return text(values.map(value => value.data).join(''), values.every(value => value.detail === tag) ? tag : '');
}

function percentEncoded({ data }: Text): Result {
  // Half a surrogate pair has no UTF-8 form.
  if (/\p{Cs}/u.test(data)) {
    return undefined;
  }
  return text(
    encodeURIComponent(data).replaceAll(/[!'()*]/gu, sign => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`),
  );
}

/** Basic filtering (RFC 4647, section 3.3.1). */
function langMatches(tag: string, range: string): boolean {
  return tag !== '' && (range === '*' || `${tag.toLowerCase()}-`.startsWith(`${range.toLowerCase()}-`));
}

export const STRINGS: Functions = {
  strlen: onText(({ data }) => exact('integer', lengthOf(data))),
  substr: variadic([2, 3], () => substring),
  ucase: onText(({ data, detail }) => text(data.toUpperCase(), detail)),
  lcase: onText(({ data, detail }) => text(data.toLowerCase(), detail)),
  strstarts: onCompatible(({ data }, sought) => truth(data.startsWith(sought))),
  strends: onCompatible(({ data }, sought) => truth(data.endsWith(sought))),
  contains: onCompatible(({ data }, sought) => truth(data.includes(sought))),
  strbefore: around((data, start) => data.slice(0, start)),
  strafter: around((data, _, end) => data.slice(end)),
  concat: variadic([0, Infinity], shared => values => concat(values, shared)),
  encode_for_uri: onText(percentEncoded),
  langmatches: binary((tag, range) =>
    isPlain(tag) && isPlain(range) ? truth(tag.data === range.data || langMatches(tag.data, range.data)) : undefined,
  ),
};
