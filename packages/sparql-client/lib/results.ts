import type { Terms } from '@mapless/look-up/internal';
import type { IDocumentTerms } from '@mapless/model';
import { messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { SparqlJsonParser } from 'sparqljson-parse';
import { SaxesParser } from '@rubensworks/saxes';

export type Row = Record<string, RDF.Term | undefined>;

interface IResults {
  boolean?: unknown;
  results?: { bindings?: object[] };
}

/** Virtuoso's labels, which are the ids of the blank nodes in its store. */
const LASTING_LABEL = /^nodeID:\/\/b?\d+$/u;

export interface IParsedRows {
  /** Without those that hold a bad term. */
  rows: Row[];
  /** All rows, as the server wrote them. */
  raw: object[];
  /** Whether it has a blank node whose label means nothing in another answer. */
  hasOwnLabels: boolean;
}

/**
 * The rows of SPARQL results in JSON or XML. A boolean has none.
 * @param lasting Makes the blank nodes whose labels are the same in every answer.
 */
export function parseResults(text: string, mediaType: string, terms: Terms, lasting?: IDocumentTerms): IParsedRows {
  const isXml = /^\s*</u.test(text) && /<(?:\w+:)?sparql[\s>]/u.test(text.slice(0, 4096));
  let results: IResults;
  try {
    results = isXml ? fromXml(text) : /^\s*\{/u.test(text) ? JSON.parse(text) : {};
  } catch (cause) {
    throw new Error(`The answer is damaged or cut short: ${messageOf(cause)}`, { cause });
  }
  if (!Array.isArray(results.results?.bindings) && results.boolean === undefined) {
    throw new Error(`Not a SPARQL endpoint: it answers a query with ${mediaType || 'no media type'}, and no results`);
  }
  const parser = new SparqlJsonParser({ dataFactory: terms });
  let hasOwnLabels = false;
  const termOf = (json: { type?: string; value: string }): RDF.Term => {
    if (json.type === 'bnode' && lasting && LASTING_LABEL.test(json.value)) {
      return lasting.blankNode(json.value);
    }
    hasOwnLabels ||= json.type === 'bnode';
    return parser.parseJsonValue(json);
  };
  // The parser's own way to read a row loses a variable that is named `__proto__`.
  const rowOf = (row: object): Row =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, termOf(value)]));
  const raw = results.results?.bindings ?? [];
  const rows = raw.map(rowOf).filter(row => Object.values(row).every(term => terms.keeps(term!)));
  return { rows, raw, hasOwnLabels };
}

/** The same results in their JSON form. sparqlxml-parse loses CDATA, and takes an answer that breaks off for a whole one. */
function fromXml(text: string): IResults {
  const results: IResults = {};
  const xml = new SaxesParser({ xmlns: true });
  /** For each open element: the object that takes the term inside it, and under which key. */
  const open: { holder: Record<string, unknown>; key: string }[] = [{ holder: {}, key: '' }];
  let term: { value: unknown } | undefined;
  xml.on('opentag', ({ local, attributes }) => {
    let { holder, key } = open.at(-1)!;
    const values = Object.fromEntries(Object.values(attributes).map(each => [each.local, each.value]));
    if (local === 'boolean') {
      results.boolean = true;
    } else if (local === 'results') {
      results.results = { bindings: [] };
    } else if (local === 'result') {
      results.results?.bindings!.push((holder = Object.create(null)));
    } else if (local === 'triple') {
      holder[key] = { type: local, value: (holder = {}) };
    } else if (local === 'uri' || local === 'bnode' || local === 'literal') {
      term = { value: '' };
      holder[key] = Object.assign(term, {
        type: local,
        datatype: values.datatype,
        'xml:lang': values.lang,
        'its:dir': values.dir,
      });
    } else {
      key = values.name ?? local;
    }
    open.push({ holder, key });
  });
  xml.on('closetag', () => {
    open.pop();
    term = undefined;
  });
  xml.on('text', part => term && (term.value += part));
  xml.on('cdata', part => term && (term.value += part));
  xml.write(text.trimStart()).close();
  return results;
}
