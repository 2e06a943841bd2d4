// Where Oxigraph 0.5 gives another result, and what decides. F&O is XPath Functions and Operators 3.1.
import type { Result } from '@mapless/expressions/internal';
import { termOf } from '@mapless/expressions/internal';
import { written } from '../support/expressions';
import { canonical } from './opinions';

export interface IDisagreement {
  /** The function or operator, as it is written. */
  name: string;
  args: Result[];
  ours: Result;
  theirs: Result;
}

export interface IDifference {
  what: string;
  decidedBy: string;
  /** A call that shows it, and its arguments. */
  example: [template: string, ...args: string[]];
  covers(disagreement: IDisagreement): boolean;
}

const any = (args: Result[], pattern: RegExp): boolean => args.some(arg => pattern.test(written(arg)));
const is = (name: string, names: string): boolean => names.split(' ').includes(name);
const numberOf = (result: Result): number => (result ? Number(termOf(result).value) : NaN);
const isExact = (result: Result): boolean => result?.kind === 'integer' || result?.kind === 'decimal';

const DATE = /xsd:(?:date|time|g[A-Z])/u;
const ZONED = /(?:Z|[+-]\d\d:\d\d)"/u;
const ORDERING = '< <= > >=';

export const DIFFERENCES: IDifference[] = [
  {
    what: 'It takes every type of integer for xsd:integer, and checks no bound',
    decidedBy: 'SPARQL 1.1, 17.4.2.4 (isNumeric) and 17.4.2.7 (datatype)',
    example: ['isNUMERIC(%)', '"300"^^xsd:byte'],
    covers: ({ name, args }) =>
      any(args, /"300"\^\^xsd:byte/u) || (is(name, 'DATATYPE sameTerm') && any(args, /byte/u)),
  },
  {
    what: 'It forgets how a literal was spelled, and spells computed ones its own way',
    decidedBy: 'SPARQL 1.1, 17.4.2.5 (str) and 17.4.1.8 (sameTerm)',
    example: ['STR(%)', '01'],
    covers: ({ name, args: [first, second], ours, theirs }) =>
      first?.kind !== 'string' &&
      ours !== undefined &&
      theirs !== undefined &&
      (name === 'STR' || (name === 'sameTerm' && canonical(first) === canonical(second))),
  },
  {
    what: 'Its integers have 64 bits, and its decimals 128 with 18 places',
    decidedBy: 'F&O, 4.2 (the precision is for the implementation to choose)',
    example: ['(% * %)', '9007199254740993', '9007199254740993'],
    covers: ({ args, ours, theirs }) =>
      isExact(ours) && theirs
        ? Math.abs(numberOf(ours) - numberOf(theirs)) <= 1e-17 * Math.max(1, 100 * Math.abs(numberOf(ours)))
        : any([...args, ours], /\d{19}|\.\d{18}/u),
  },
  {
    what: 'It fails to multiply or divide a zero by a fraction',
    decidedBy: 'F&O, 4.2.3 and 4.2.4',
    example: ['(% * %)', '0.1', '0'],
    covers: ({ name, ours, theirs }) => is(name, '* /') && !theirs && isExact(ours) && numberOf(ours) === 0,
  },
  {
    what: 'It rounds half a double away from zero',
    decidedBy: 'F&O, 4.4.4 (fn:round)',
    example: ['ROUND(%)', '-2.5e0'],
    covers: ({ name, args: [number] }) => name === 'ROUND' && !isExact(number) && numberOf(number) % 1 === -0.5,
  },
  {
    what: 'It makes an error of ordering NaN, or takes it for equal to itself',
    decidedBy: 'F&O, 4.3 (op:numeric-less-than)',
    example: ['(% < %)', '"NaN"^^xsd:double', '1'],
    covers: ({ name, args }) => is(name, ORDERING) && any(args, /^"NaN"/u),
  },
  {
    what: 'It orders any term with itself, and triple terms with each other',
    decidedBy: 'SPARQL 1.1, 17.3 (no operator takes these) and 17.3.1 (which allows it)',
    example: ['(% <= %)', ':a', ':a'],
    covers: ({ name, args: [first, second], ours }) =>
      is(name, ORDERING) && !ours && (written(first) === written(second) || first?.kind === 'triple'),
  },
  {
    what: 'It does not order booleans',
    decidedBy: 'SPARQL 1.1, 17.3 (op:boolean-less-than)',
    example: ['(% < %)', 'false', 'true'],
    covers: ({ name, args, theirs }) => is(name, ORDERING) && !theirs && args.every(arg => arg?.kind === 'boolean'),
  },
  {
    what: 'It drops a true constant from && and a false one from ||, and gives the other operand as it is',
    decidedBy: 'SPARQL 1.1, 17.4.1.5 and 17.4.1.6 (the result is a boolean)',
    example: ['(% && %)', 'true', '"yes"^^xsd:boolean'],
    covers: ({ name, theirs }) => is(name, '&& ||') && theirs?.kind === 'opaque',
  },
  {
    what: 'It has no implicit time zone',
    decidedBy: 'F&O, 9.4 and 9.7',
    example: ['(% = %)', '"2020-01-01T00:00:00"^^xsd:dateTime', '"2020-01-01T00:00:00Z"^^xsd:dateTime'],
    covers({ name, args }) {
      const dates = args.map(written).filter(text => DATE.test(text));
      return is(name, `= != IN NOTIN - ${ORDERING}`) && new Set(dates.map(date => ZONED.test(date))).size === 2;
    },
  },
  {
    what: 'It goes wrong where a sum leads back over the start of a year, or has a fraction before the common era',
    decidedBy: 'XML Schema 1.1, part 2, E.3.3 (adding durations to dateTimes)',
    example: ['(% - %)', '"2020-01-01T00:00:00Z"^^xsd:dateTime', '"P1M"^^xsd:duration'],
    covers: ({ name, args, ours, theirs }) =>
      is(name, '+ -') &&
      Boolean(ours && theirs) &&
      any(args, DATE) &&
      (any(args, name === '+' ? /^"-P\d+[YM]/u : /^"P\d+[YM]/u) || any([ours], /^"-\d{4}/u)),
  },
  {
    what: 'It has no 29 February without a year, and misreads the last second of a day before the common era',
    decidedBy: 'XML Schema 1.1, part 2, 3.3.12 (gMonthDay) and E.3.4 (time on the time line)',
    example: ['DAY(%)', '"--02-29"^^xsd:gMonthDay'],
    covers: ({ args }) => any(args, /^"--02-29|^"-\d+-.*:59\.\d/u),
  },
  {
    what: 'It lacks products and quotients of durations, some sums, and the casts that drop a part of one',
    decidedBy: 'F&O, 8.4, 9.7 and 19.1.3',
    example: ['(% * %)', '"P1Y"^^xsd:yearMonthDuration', '2'],
    covers: ({ name, args, theirs }) =>
      !theirs && is(name, '+ - * / xsd:dayTimeDuration xsd:yearMonthDuration') && any(args, /uration$/u),
  },
  {
    what: 'It casts between gYearMonth, gMonthDay and their parts',
    decidedBy: 'F&O, 19.1 (the table of casts)',
    example: ['xsd:gYear(%)', '"2020-10"^^xsd:gYearMonth'],
    covers: ({ name, args, ours }) => !ours && name.startsWith('xsd:g') && any(args, /gYearMonth|gMonthDay/u),
  },
  {
    what: 'It allows no white space in a string that is cast',
    decidedBy: 'F&O, 19.2',
    example: ['xsd:integer(%)', '" 1"'],
    covers: ({ name, args, theirs }) => !theirs && name.startsWith('xsd:') && any(args, /^" | "$/u),
  },
  {
    what: 'It casts an ill-typed literal to a string, and never writes an exponent',
    decidedBy: 'SPARQL 1.1, 17.5; F&O, 19.1.1',
    example: ['xsd:string(%)', '1e21'],
    covers: ({ name, args: [value], ours }) =>
      name === 'xsd:string' && (ours ? /\dE/u.test(written(ours)) : value?.kind === 'opaque'),
  },
  {
    what: 'It keeps the binary digits of a float or a large double, where Mapless takes the shortest decimal for it',
    decidedBy: 'F&O, 19.1.2.3 (the nearest decimal that the implementation has)',
    example: ['xsd:decimal(%)', '"0.1"^^xsd:float'],
    covers: ({ name, args: [value], ours, theirs }) =>
      is(name, 'xsd:decimal xsd:integer') && !isExact(value) && Math.abs(numberOf(ours) / numberOf(theirs) - 1) < 1e-7,
  },
  {
    what: 'It takes no position below 1 or beyond 32 bits, and no such length',
    decidedBy: 'F&O, 5.4.3 (fn:substring)',
    example: ['SUBSTR(%, %)', '"abc"', '0'],
    covers: ({ name, args: [, ...numbers], theirs }) =>
      name === 'SUBSTR' && !theirs && numbers.some(number => numberOf(number) < 1 || numberOf(number) >= 2 ** 32),
  },
  {
    what: 'It checks a language tag against BCP 47, and Mapless against the grammar of queries and documents',
    decidedBy: 'SPARQL 1.1, 19.8 (LANGTAG)',
    example: ['STRLANG(%, %)', '"a"', '"b"'],
    covers: ({ name, args: [, tag], theirs }) =>
      name.startsWith('STRLANG') && !theirs && !/^"\w\w(?:-\w\w)?"$/u.test(written(tag)),
  },
  {
    what: "Its regular expressions are Rust's: \\w lacks symbols, the flag i reaches into \\p, and an empty match is replaced",
    decidedBy: 'XML Schema 1.1, part 2, G.4.2.5; F&O, 5.6.1.1 and 5.6.4',
    example: ['REGEX(%, %, %)', '"a"', '"\\\\p{Lu}"', '"i"'],
    covers: ({ name, args: [text, pattern, ...rest], ours }) =>
      is(name, 'REGEX REPLACE') &&
      ((any([pattern], /\\w/u) && any([text], /[\p{S}_]/u)) ||
        (any([pattern], /\\p/u) && any(rest.slice(-1), /i/u)) ||
        (!ours && any([pattern], /^"(?:|o?\*)"$/u))),
  },
  {
    what: 'In a replacement it takes any backslash, and reads $ under the flag q',
    decidedBy: 'F&O, 5.6.4 (fn:replace)',
    example: ['REPLACE(%, %, %, %)', '"a"', '"a"', '"$1"', '"q"'],
    covers: ({ name, args: [, , replacement, flags], ours }) =>
      name === 'REPLACE' && any([replacement], /[\\$]/u) && (!ours || any([flags], /q/u)),
  },
];
