import {
  asBareDatatype,
  spellTerm,
  tagAsSpelt,
  UsageError,
  withLegalCharacters,
  withTagSpelt,
  XSD,
} from '@mapless/model';
import { isLegalIri, lexicalDateTime } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

const DF = new DataFactory();
const LANGUAGE_TAG = /^[a-z]+(?:-[a-z\d]+)*$/iu;

/** The literals that SPARQL can write without quotation marks. */
export const BARE = {
  double: /[+-]?(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]?\d+/u,
  decimal: /[+-]?\d*\.\d+/u,
  integer: /[+-]?\d+/u,
  boolean: /true|false/u,
};
export type BareType = keyof typeof BARE;

/** Throws the reason why a value cannot be a term. */
type Refuse = (problem: string) => never;

/**
 * The one term that a value stands for. Every RDF syntax can write it.
 * @param subject What to call the value in an error.
 */
export function termOf(value: unknown, subject: () => string): RDF.Term {
  const refuse: Refuse = problem => {
    throw new UsageError(`${subject()} ${problem}.`);
  };
  switch (typeof value) {
    case 'string':
      return DF.literal(wellFormed(value, refuse));
    case 'boolean':
      return bareLiteral(String(value), 'boolean');
    case 'bigint':
      return bareLiteral(String(value), 'integer');
    case 'number':
      return numberTerm(value);
    default:
  }
  // `instanceof` would miss the objects of another frame.
  switch (Object.prototype.toString.call(value)) {
    case '[object URL]':
      return DF.namedNode(withLegalCharacters((value as URL).href));
    case '[object Date]':
      return Number.isNaN(Number(value)) ? refuse('is an invalid Date') : dateTerm(value as Date);
    case '[object Array]':
      return refuse('is an array, and has to be one value. For several, use the rows of `values`');
    default:
      return value === undefined || value === null ? refuse(`is ${value}`) : checked(value as RDF.Term, refuse);
  }
}

/** A number or a boolean that is written without quotation marks, which is how some servers need it. */
export function bareLiteral(text: string, type: BareType): RDF.Literal {
  return DF.literal(text, asBareDatatype(DF.namedNode(XSD + type)));
}

/** The term that the same digits would be in a query. */
function numberTerm(value: number): RDF.Literal {
  const text = String(value);
  if (!Number.isFinite(value)) {
    return DF.literal(text.replace('Infinity', 'INF'), DF.namedNode(`${XSD}double`));
  }
  return bareLiteral(text, text.includes('e') ? 'double' : text.includes('.') ? 'decimal' : 'integer');
}

function dateTerm(date: Date): RDF.Literal {
  return DF.literal(lexicalDateTime(date), DF.namedNode(`${XSD}dateTime`));
}

function wellFormed(text: string, refuse: Refuse): string {
  return text.isWellFormed() ? text : refuse('has half of a character (a lone surrogate), which RDF cannot hold');
}

/** A copy of an RDF/JS term, which may have come as JSON, without its methods. */
function checked(term: RDF.Term, refuse: Refuse): RDF.Term {
  switch (typeof term.value === 'string' && term.termType) {
    case 'NamedNode':
      return isLegalIri(term.value)
        ? DF.namedNode(term.value)
        : refuse(`is no absolute IRI, or has a character that an IRI cannot have: ${JSON.stringify(term.value)}`);
    case 'BlankNode':
      // The label is kept apart from those of the documents.
      return DF.blankNode(`given_${term.value.replaceAll(/[^a-z\d]/giu, sign => `_${sign.codePointAt(0)}_`)}`);
    case 'Literal':
      return checkedLiteral(term as RDF.Literal, refuse);
    case 'Quad': {
      const { subject, predicate, object } = term as RDF.Quad;
      const parts = [subject, predicate, object].map(part => checked(part, refuse));
      return DF.quad(...(parts as [RDF.Quad_Subject, RDF.Quad_Predicate, RDF.Quad_Object]));
    }
    default:
      return refuse('has to be a string, a number, a boolean, a Date, a URL, or an RDF/JS term that is no variable');
  }
}

function checkedLiteral(literal: RDF.Literal, refuse: Refuse): RDF.Literal {
  const { language, direction, datatype } = literal;
  const text = wellFormed(literal.value, refuse);
  if (!language) {
    const copy = DF.literal(text, datatype && (checked(datatype, refuse) as RDF.NamedNode));
    const type = copy.datatype.value.replace(XSD, '') as BareType;
    const isBare = Object.hasOwn(BARE, type) && spellTerm(literal) === text && text.match(BARE[type])?.[0] === text;
    return isBare ? bareLiteral(text, type) : copy;
  }
  if (!LANGUAGE_TAG.test(language) || (direction && direction !== 'ltr' && direction !== 'rtl')) {
    refuse(`has an illegal language tag: ${JSON.stringify(direction ? `${language}--${direction}` : language)}`);
  }
  return withTagSpelt(DF.literal(text, { language: language.toLowerCase(), direction }), tagAsSpelt(literal));
}

/** The names and values of a plain object or a `Map`. A name may start with the `?` of its variable. */
export function entriesOf(values: unknown, subject: () => string): [name: string, value: unknown][] {
  const kind = Object.prototype.toString.call(values);
  if (kind !== '[object Object]' && kind !== '[object Map]') {
    throw new UsageError(`${subject()} has to be an object or a Map, with a value for each name.`);
  }
  // The keys of an RDF/JS `Bindings`, such as a row of an earlier answer, are variables.
  const entries =
    Symbol.iterator in (values as object) ? [...(values as RDF.Bindings)] : Object.entries(values as object);
  return entries.map(([key, value]) => [String((key as RDF.Variable).value ?? key).replace(/^[?$]/u, ''), value]);
}
