import type * as RDF from '@rdfjs/types';
import { parseDuration } from './durations';
import { compare, parseExact } from './exact';
import { parseMoment } from './moments';
import type { DurationKind, Floating, MomentKind, Result } from './Value';
import { exact, floating, text } from './Value';

/** The value of a lexical form; nothing if the datatype has no such form. */
export type Parse = (lexical: string, term?: RDF.Term) => Result;

const INTEGER = /^[+-]?\d+$/u;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/u;
const FLOATING = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF)|NaN)$/u;

function integer(least?: bigint, most?: bigint): Parse {
  const [lower, upper] = [least, most].map(bound => (bound === undefined ? undefined : parseExact(String(bound))));
  return (lexical, term) => {
    if (!INTEGER.test(lexical)) {
      return undefined;
    }
    const data = parseExact(lexical);
    const isOutside = compare(data, lower ?? data) < 0 || compare(data, upper ?? data) > 0;
    return isOutside ? undefined : exact('integer', data, term);
  };
}

const signed = (bits: bigint): Parse => integer(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint): Parse => integer(0n, 2n ** bits - 1n);

function floatingPoint(kind: Floating['kind']): Parse {
  return (lexical, term) =>
    FLOATING.test(lexical) ? floating(kind, Number(lexical.replace('INF', 'Infinity')), term) : undefined;
}

function string(allowed?: RegExp): Parse {
  return (lexical, term) => (allowed?.test(lexical) === false ? undefined : text(lexical, '', term));
}

const moments = (...kinds: MomentKind[]): [string, Parse][] =>
  kinds.map(kind => [kind, (lexical, term) => parseMoment(kind, lexical, term)]);
const durations = (...kinds: DurationKind[]): [string, Parse][] =>
  kinds.map(kind => [kind, (lexical, term) => parseDuration(kind, lexical, term)]);

/** The datatypes whose values are known, by their names in the namespace of XML Schema. */
export const DATATYPES: ReadonlyMap<string, Parse> = new Map([
  ...Object.entries<Parse>({
    string: string(),
    // XPath takes one for a string wherever a string is expected.
    anyURI: string(),
    normalizedString: string(/^[^\t\n\r]*$/u),
    token: string(/^(?! )(?!.* (?: |$))[^\t\n\r]*$/su),
    language: string(/^[a-zA-Z]{1,8}(?:-[a-zA-Z\d]{1,8})*$/u),
    NMTOKEN: string(/^[\p{ID_Continue}:.-]+$/u),
    Name: string(/^[\p{ID_Start}_:][\p{ID_Continue}:.-]*$/u),
    NCName: string(/^[\p{ID_Start}_][\p{ID_Continue}.-]*$/u),
    boolean: (lexical, term) =>
      /^(?:true|false|1|0)$/u.test(lexical)
        ? { kind: 'boolean', data: lexical === 'true' || lexical === '1', detail: undefined, term }
        : undefined,
    decimal: (lexical, term) => (DECIMAL.test(lexical) ? exact('decimal', parseExact(lexical), term) : undefined),
    float: floatingPoint('float'),
    double: floatingPoint('double'),
    integer: integer(),
    nonNegativeInteger: integer(0n),
    positiveInteger: integer(1n),
    nonPositiveInteger: integer(undefined, 0n),
    negativeInteger: integer(undefined, -1n),
    long: signed(64n),
    int: signed(32n),
    short: signed(16n),
    byte: signed(8n),
    unsignedLong: unsigned(64n),
    unsignedInt: unsigned(32n),
    unsignedShort: unsigned(16n),
    unsignedByte: unsigned(8n),
    dateTimeStamp(lexical, term) {
      const value = parseMoment('dateTime', lexical, term);
      return value?.detail === undefined ? undefined : value;
    },
  }),
  ...moments('dateTime', 'date', 'time', 'gYear', 'gYearMonth', 'gMonth', 'gMonthDay', 'gDay'),
  ...durations('duration', 'yearMonthDuration', 'dayTimeDuration'),
]);
