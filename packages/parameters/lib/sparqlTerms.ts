// Terms from text that a person has typed or a program has written.
import { resolveIri, withLegalCharacters, withTagSpelt } from '@mapless/model';
import type { IPrologue } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { BARE, bareLiteral } from './termOf';

const DF = new DataFactory();

const ESCAPE = String.raw`\\(?:[tbnrf"'\\]|u[\dA-Fa-f]{4}|U00(?:0[\dA-Fa-f]|10)[\dA-Fa-f]{4})`;
const STRINGS = ['"', "'"].flatMap(quote => [
  String.raw`${quote}{3}(?:${quote}{0,2}(?:[^${quote}\\]|${ESCAPE}))*${quote}{3}`,
  String.raw`${quote}(?:[^${quote}\\\r\n]|${ESCAPE})*${quote}`,
]);
const LOCAL_END = String.raw`[\p{L}\p{M}\p{N}_:·-]|%[\dA-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-]`;

/** The terminals of SPARQL's grammar that terms are made of. */
const TOKENS = {
  iri: /<((?:[^\0- "<>\\^`{|}]|\\u[\dA-Fa-f]{4}|\\U000[\dA-Fa-f]{5})*)>/uy,
  prefixed: new RegExp(String.raw`((?:\p{L}[\p{L}\p{M}\p{N}_.-]*)?):((?:\.*(?:${LOCAL_END}))*)`, 'uy'),
  string: new RegExp(STRINGS.join('|'), 'uy'),
  language: /@([a-z]+(?:-[a-z\d]+)*)(?:--(ltr|rtl))?/iuy,
  datatype: /\^\^/uy,
  double: new RegExp(BARE.double, 'uy'),
  decimal: new RegExp(BARE.decimal, 'uy'),
  integer: new RegExp(BARE.integer, 'uy'),
  boolean: new RegExp(BARE.boolean, 'uy'),
  blank: /_:([\p{L}\p{N}_.-]+)/uy,
  open: /<<\(?\s*/uy,
  space: /\s*/uy,
  close: /\)?>>/uy,
};
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', b: '\b', f: '\f' };

const HTTP_URL = /^https?:\/\/[^\s/]\S*$/iu;
const URN = /^urn:[a-z\d][a-z\d-]*:\S+$/iu;

/** A value on the command line: a SPARQL term if it is one as a whole, an IRI if it is an HTTP URL, and otherwise text. */
export function termOfArgument(text: string, prologue: IPrologue): RDF.Term {
  return (
    termFromSparql(text, prologue) ?? (HTTP_URL.test(text) ? DF.namedNode(withLegalCharacters(text)) : DF.literal(text))
  );
}

/** A spreadsheet's cell: an IRI if it is an HTTP URL or a URN, perhaps in spaces or angle brackets, and otherwise text. */
export function termOfCell(text: string): RDF.Term {
  const bare = text.trim().replace(/^<(.*)>$/u, '$1');
  return HTTP_URL.test(bare) || URN.test(bare) ? DF.namedNode(withLegalCharacters(bare)) : DF.literal(text);
}

/** The term that a text is as a whole in SPARQL's syntax, or nothing. */
export function termFromSparql(text: string, { prefixes, base }: Partial<IPrologue> = {}): RDF.Term | undefined {
  let position = 0;

  function take(token: keyof typeof TOKENS): RegExpExecArray | null {
    const pattern = TOKENS[token];
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    position += match?.[0].length ?? 0;
    return match;
  }

  function iri(): RDF.NamedNode | undefined {
    const reference = take('iri')?.[1];
    if (reference !== undefined) {
      return DF.namedNode(resolveIri(unescaped(reference), base) ?? reference);
    }
    const start = position;
    const [, prefix, local] = take('prefixed') ?? [];
    const namespace = prefixes?.get(prefix!);
    position = namespace === undefined ? start : position;
    return namespace === undefined ? undefined : DF.namedNode(namespace + local.replaceAll('\\', ''));
  }

  function literal(string: string): RDF.Literal | undefined {
    const quotes = /^(?:"{3}|'{3})/u.test(string) ? 3 : 1;
    const value = unescaped(string.slice(quotes, -quotes));
    const [, tag, direction] = take('language') ?? [];
    if (tag) {
      return withTagSpelt(DF.literal(value, { language: tag.toLowerCase(), direction: direction as 'ltr' }), tag);
    }
    if (!take('datatype')) {
      return DF.literal(value);
    }
    const datatype = iri();
    return datatype && DF.literal(value, datatype);
  }

  function triple(): RDF.Quad | undefined {
    const parts: RDF.Term[] = [];
    for (let part; parts.length < 3 && (part = term()); take('space')) {
      parts.push(part);
    }
    return parts.length === 3 && take('close')
      ? DF.quad(...(parts as [RDF.Quad_Subject, RDF.Quad_Predicate, RDF.Quad_Object]))
      : undefined;
  }

  function term(): RDF.Term | undefined {
    if (take('open')) {
      return triple();
    }
    const string = take('string');
    if (string) {
      return literal(string[0]);
    }
    const named = iri();
    if (named) {
      return named;
    }
    for (const type of ['double', 'decimal', 'integer', 'boolean'] as const) {
      const bare = take(type);
      if (bare) {
        return bareLiteral(bare[0], type);
      }
    }
    const blank = take('blank');
    return blank ? DF.blankNode(blank[1]) : undefined;
  }

  const whole = term();
  return position === text.length ? whole : undefined;
}

function unescaped(text: string): string {
  return text.replaceAll(/\\(?:u(.{4})|U(.{8})|(.))/gsu, (_, short?: string, long?: string, sign?: string) =>
    sign ? (ESCAPES[sign] ?? sign) : String.fromCodePoint(Number.parseInt((short ?? long)!, 16)),
  );
}
