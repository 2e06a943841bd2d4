import type * as RDF from '@rdfjs/types';
import { DataFactory, Writer } from 'n3';
import { Store } from 'oxigraph';
import type { IDocument } from './parseDocument';
import { type Row, rowOfTriple, rowsOfJson } from './rows';

/**
 * Every query form as rows. CONSTRUCT and DESCRIBE give one `rowOfTriple` for each triple. ASK gives one empty row for
 * true and none for false.
 */
export type Answer = Row[];

const { namedNode } = DataFactory;

/** The default graph holds every triple. Each document is a named graph, beside the graphs that it declares. */
export function storeOf(documents: IDocument[]): Store {
  const store = new Store();
  const writer = new Writer({ format: 'N-Quads' });
  for (const { url, quads } of documents) {
    store.update(`CREATE SILENT GRAPH <${url}>`);
    const lines = quads.flatMap(({ subject, predicate, object, graph }) => [
      writer.quadToString(subject, predicate, object),
      writer.quadToString(subject, predicate, object, graph.termType === 'DefaultGraph' ? namedNode(url) : graph),
    ]);
    // Text enters WebAssembly many times faster than terms do.
    store.load(lines.join(''), { format: 'application/n-quads' });
  }
  return store;
}

export function evaluate(query: string, store: Store, baseIRI?: string): Answer {
  // The name means SPARQL JSON for rows and booleans, and JSON-LD for triples.
  const json = store.query(query, { base_iri: baseIRI, results_format: 'json' }) as string;
  return json.startsWith('{"head"')
    ? rowsOfJson(json)
    : (store.query(query, { base_iri: baseIRI }) as RDF.Quad[]).map(rowOfTriple);
}
