import type * as RDF from '@rdfjs/types';
import { createHash } from 'node:crypto';
import { DataFactory } from 'rdf-data-factory';

/** The bound variables of a row, by name. */
export type Row = Record<string, RDF.Term>;

type IJsonTerm =
  | {
      type: 'uri' | 'bnode' | 'literal';
      value: string;
      datatype?: string;
      'xml:lang'?: string;
      'its:dir'?: 'ltr' | 'rtl';
    }
  | { type: 'triple'; value: Record<'subject' | 'predicate' | 'object', IJsonTerm> };

const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';
const REFINEMENTS = 3;
const factory = new DataFactory<RDF.BaseQuad>();

export function rowOfBindings(bindings: Iterable<[RDF.Variable, RDF.Term]>): Row {
  return Object.fromEntries([...bindings].map(([variable, term]) => [variable.value, term]));
}

export function rowOfTriple({ subject, predicate, object }: RDF.BaseQuad): Row {
  return { subject, predicate, object };
}

/** Reads `application/sparql-results+json`. A boolean gives one empty row for true and none for false. */
export function rowsOfJson(text: string): Row[] {
  const json = JSON.parse(text) as { boolean: boolean } | { results: { bindings: Record<string, IJsonTerm>[] } };
  if ('boolean' in json) {
    return json.boolean ? [{}] : [];
  }
  return json.results.bindings.map(row =>
    Object.fromEntries(Object.entries(row).map(([name, term]) => [name, termOfJson(term)])),
  );
}

function termOfJson(json: IJsonTerm): RDF.Term {
  if (json.type === 'triple') {
    return factory.quad(
      termOfJson(json.value.subject),
      termOfJson(json.value.predicate),
      termOfJson(json.value.object),
    );
  }
  const { type, value, datatype = XSD_STRING, 'xml:lang': language, 'its:dir': direction } = json;
  if (type === 'uri' || type === 'bnode') {
    return type === 'uri' ? factory.namedNode(value) : factory.blankNode(value);
  }
  return factory.literal(value, language ? { language, direction } : factory.namedNode(datatype));
}

/** One readable line for each row, sorted, so that two bags compare with `toEqual`. */
export function bagOf(rows: Row[]): string[] {
  return sequenceOf(rows).sort();
}

/**
 * One readable line for each row, in order. A blank node is named by a hash of the rows that it occurs in (colour
 * refinement), so its label does not matter, while nodes that were wrongly merged or split show.
 */
export function sequenceOf(rows: Row[]): string[] {
  let names = new Map<string, string>();
  for (let round = 0; round < REFINEMENTS; round++) {
    names = refine(rows, names);
  }
  return rows.map(row => format(row, names));
}

function refine(rows: Row[], names: Map<string, string>): Map<string, string> {
  const occurrences = new Map<string, string[]>();
  for (const row of rows) {
    const blanks = Object.entries(row).flatMap(([name, term]) => blankNodesIn(term, name));
    for (const [, value] of blanks) {
      const places = blanks.filter(([, label]) => label === value).map(([place]) => place);
      const list = occurrences.get(value) ?? [];
      list.push(`${places.sort().join()} in ${format(row, names)}`);
      occurrences.set(value, list);
    }
  }
  return new Map(
    [...occurrences].map(([label, list]) => [
      label,
      createHash('sha256').update(list.sort().join('\n')).digest('hex').slice(0, 8),
    ]),
  );
}

/** The place and the label of each blank node, also inside triple terms. */
function blankNodesIn(term: RDF.Term, place: string): [string, string][] {
  if (term.termType === 'Quad') {
    return [...blankNodesIn(term.subject, `${place} subject`), ...blankNodesIn(term.object, `${place} object`)];
  }
  return term.termType === 'BlankNode' ? [[place, term.value]] : [];
}

function format(row: Row, names: Map<string, string>): string {
  return Object.keys(row)
    .sort()
    .map(name => `?${name}=${formatTerm(row[name], names)}`)
    .join(' ');
}

function formatTerm(term: RDF.Term, names: Map<string, string>): string {
  if (term.termType === 'BlankNode') {
    return `_:${names.get(term.value) ?? ''}`;
  }
  if (term.termType === 'Quad') {
    return `<<( ${[term.subject, term.predicate, term.object].map(part => formatTerm(part, names)).join(' ')} )>>`;
  }
  if (term.termType !== 'Literal') {
    return `<${term.value}>`;
  }
  const text = JSON.stringify(term.value);
  if (term.language) {
    return `${text}@${term.language.toLowerCase()}${term.direction ? `--${term.direction}` : ''}`;
  }
  return term.datatype.value === XSD_STRING ? text : `${text}^^<${term.datatype.value}>`;
}
