import type * as RDF from '@rdfjs/types';
import type { Exact } from './exact';

/** All values have these four fields in this order, so that the code that reads them sees objects of one shape. */
interface IValue<Kind, Data, Detail = undefined> {
  readonly kind: Kind;
  readonly data: Data;
  readonly detail: Detail;
  /** The term that it was read from. A computed value has none, and is written in its canonical form. */
  readonly term: RDF.Term | undefined;
}

export type MomentKind = 'dateTime' | 'date' | 'time' | 'gYear' | 'gYearMonth' | 'gMonth' | 'gMonthDay' | 'gDay';
export type DurationKind = 'duration' | 'yearMonthDuration' | 'dayTimeDuration';

/** `detail` is the language tag in lower case, with any `--ltr` or `--rtl`; or empty. */
export type Text = IValue<'string', string, string>;
export type ExactNumber = IValue<'integer' | 'decimal', Exact>;
export type Floating = IValue<'float' | 'double', number>;
export type Numeric = ExactNumber | Floating;
/** `data` is its first instant, in seconds from the start of 2000 in UTC. `detail` is its time zone in minutes. */
export type Moment = IValue<MomentKind, Exact, number | undefined>;
/** `data` is the seconds, and `detail` the months. */
export type Duration = IValue<DurationKind, Exact, Exact>;
export type Triple = IValue<'triple', readonly [Value, Value, Value]>;

/** What an RDF term means. An `opaque` literal is ill-typed, or of a datatype that is not known. */
export type Value =
  IValue<'iri' | 'blank' | 'opaque', string> | IValue<'boolean', boolean> | Text | Numeric | Moment | Duration | Triple;

/** The outcome of an expression: nothing for an error. */
export type Result = Value | undefined;

export const TRUE: Value = { kind: 'boolean', data: true, detail: undefined, term: undefined };
export const FALSE: Value = { kind: 'boolean', data: false, detail: undefined, term: undefined };

export function truth(data: boolean | undefined): Result {
  return data === undefined ? undefined : data ? TRUE : FALSE;
}

export function named(kind: 'iri' | 'blank' | 'opaque', data: string, term?: RDF.Term): Value {
  return { kind, data, detail: undefined, term };
}

export function text(data: string, tag = '', term?: RDF.Term): Text {
  return { kind: 'string', data, detail: tag, term };
}

export function exact(kind: ExactNumber['kind'], data: Exact, term?: RDF.Term): ExactNumber {
  return { kind, data, detail: undefined, term };
}

export function floating(kind: Floating['kind'], data: number, term?: RDF.Term): Floating {
  return { kind, data: kind === 'float' ? Math.fround(data) : data, detail: undefined, term };
}

export function moment(kind: MomentKind, instant: Exact, zone: number | undefined, term?: RDF.Term): Moment {
  return { kind, data: instant, detail: zone, term };
}

export function duration(kind: DurationKind, seconds: Exact, months: Exact, term?: RDF.Term): Duration {
  return { kind, data: seconds, detail: months, term };
}

export function triple(parts: Triple['data'], term?: RDF.Term): Triple {
  return { kind: 'triple', data: parts, detail: undefined, term };
}

export function isExact(value: Value): value is ExactNumber {
  return value.kind === 'integer' || value.kind === 'decimal';
}

export function isNumeric(value: Value): value is Numeric {
  return isExact(value) || value.kind === 'double' || value.kind === 'float';
}

const MOMENTS = new Set(['dateTime', 'date', 'time', 'gYear', 'gYearMonth', 'gMonth', 'gMonthDay', 'gDay']);

export function isMoment(value: Value): value is Moment {
  return MOMENTS.has(value.kind);
}

export function isDuration(value: Value): value is Duration {
  return value.kind === 'dayTimeDuration' || value.kind === 'duration' || value.kind === 'yearMonthDuration';
}

export function isLiteral({ kind }: Value): boolean {
  return kind !== 'iri' && kind !== 'blank' && kind !== 'triple';
}

/** A string without a language tag. */
export function isPlain(value: Value): value is Text & { detail: '' } {
  return value.kind === 'string' && value.detail === '';
}

/** The effective boolean value (SPARQL 1.2, section 17.2.3). */
export function isTrue(value: Result): boolean | undefined {
  switch (value?.kind) {
    case 'boolean':
      return value.data;
    case 'string':
      return value.detail === '' ? value.data !== '' : undefined;
    case 'integer':
    case 'decimal':
    case 'float':
    case 'double':
      return Boolean(value.data);
    default:
      return undefined;
  }
}
