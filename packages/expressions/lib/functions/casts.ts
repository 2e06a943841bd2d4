// SPARQL 1.2, section 17.5, and for the further datatypes XPath Functions and Operators 3.1, section 19.
import { XSD } from '@mapless/model';
import { DATATYPES } from '../values/datatypes';
import type { Exact } from '../values/exact';
import { formatExact, fromDouble, toDouble, toWhole } from '../values/exact';
import { clockOf, momentAt } from '../values/moments';
import { fewestDigits, floatingToString } from '../values/numbers';
import { canonicalForm, typed } from '../values/terms';
import type { DurationKind, Floating, MomentKind, Result, Value } from '../values/Value';
import {
  duration,
  exact,
  floating,
  isDuration,
  isExact,
  isMoment,
  isNumeric,
  isPlain,
  isTrue,
  text,
  truth,
} from '../values/Value';
import type { Functions } from './definitions';
import { unary } from './definitions';

type Cast = (value: Value) => Result;

function toText(value: Value): Result {
  if (value.kind === 'blank' || value.kind === 'triple' || (value.kind === 'opaque' && isIllTyped(value))) {
    return undefined;
  }
  return text(
    isExact(value) ? formatExact(value.data) : isNumeric(value) ? floatingToString(value) : canonicalForm(value),
  );
}

function isIllTyped({ term }: Value): boolean {
  const datatype = term?.termType === 'Literal' ? term.datatype.value : '';
  return datatype.startsWith(XSD) && DATATYPES.has(datatype.slice(XSD.length));
}

function exactOf(value: Value): Exact | undefined {
  if (value.kind === 'float' || value.kind === 'double') {
    return Number.isFinite(value.data) ? fromDouble(fewestDigits(value)) : undefined;
  }
  return value.kind === 'boolean' ? Number(value.data) : isExact(value) ? value.data : undefined;
}

function toExact(kind: 'integer' | 'decimal'): Cast {
  return value => {
    const isWhole = kind === 'integer' && isNumeric(value) && !isExact(value) && Number.isSafeInteger(value.data);
    const data = isWhole ? fromDouble(value.data) : exactOf(value);
    return data === undefined ? undefined : exact(kind, kind === 'integer' ? toWhole(data, 'trunc') : data);
  };
}

function toFloating(kind: Floating['kind']): Cast {
  return value => {
    const data = value.kind === 'boolean' ? Number(value.data) : isNumeric(value) ? toDouble(value.data) : undefined;
    return data === undefined ? undefined : floating(kind, data);
  };
}

function toMoment(kind: MomentKind): Cast {
  return value => {
    const hasParts = value.kind === kind || value.kind === 'dateTime' || (value.kind === 'date' && kind !== 'time');
    return hasParts && isMoment(value) ? momentAt(kind, clockOf(value), value.detail) : undefined;
  };
}

function toDuration(kind: DurationKind): Cast {
  return value =>
    isDuration(value)
      ? duration(kind, kind === 'yearMonthDuration' ? 0 : value.data, kind === 'dayTimeDuration' ? 0 : value.detail)
      : undefined;
}

/** XML's white space, which a cast allows around every form but a string. */
function collapsed(lexical: string): string {
  return lexical.replaceAll(/[ \t\n\r]+/gu, ' ').replaceAll(/^ | $/gu, '');
}

/** A cast that reads a string as a lexical form, and leaves other values to `convert`. */
function primitive(name: string, convert: Cast): [string, Cast] {
  const parse = DATATYPES.get(name)!;
  return [name, value => (isPlain(value) ? parse(collapsed(value.data)) : convert(value))];
}

const MOMENTS = ['dateTime', 'date', 'time', 'gYear', 'gYearMonth', 'gMonth', 'gMonthDay', 'gDay'] as const;

const PRIMITIVES = new Map<string, Cast>([
  ['string', toText],
  primitive('boolean', value => (value.kind === 'boolean' || isNumeric(value) ? truth(isTrue(value)) : undefined)),
  ...(['integer', 'decimal'] as const).map(kind => primitive(kind, toExact(kind))),
  ...(['float', 'double'] as const).map(kind => primitive(kind, toFloating(kind))),
  ...MOMENTS.map(kind => primitive(kind, toMoment(kind))),
  ...(['duration', 'yearMonthDuration', 'dayTimeDuration'] as const).map(kind => primitive(kind, toDuration(kind))),
]);

/** A cast to a type that narrows another, such as `xsd:int`. */
function derived(name: string): Cast {
  const base = name === 'dateTimeStamp' ? 'dateTime' : /int|long|short|byte/iu.test(name) ? 'integer' : 'string';
  const spaced = name === 'normalizedString' ? (form: string) => form.replaceAll(/[\t\n\r]/gu, ' ') : collapsed;
  return value => {
    const general = PRIMITIVES.get(base)!(value);
    const narrow = general && general.kind !== 'triple' ? typed(spaced(canonicalForm(general)), XSD + name) : undefined;
    return narrow?.kind === 'opaque' ? undefined : narrow;
  };
}

export const CASTS: Functions = Object.fromEntries(
  [...DATATYPES.keys()].map(name => [XSD + name, unary(PRIMITIVES.get(name) ?? derived(name))]),
);
