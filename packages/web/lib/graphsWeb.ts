import type * as RDF from '@rdfjs/types';
import { documentsOf, listAt, render } from './entityWeb';
import type { IEntityWeb } from './entityWeb';
import { documentUrl } from './Web';

/**
 * One document for each graph whose name is an HTTP IRI, at that URL and without the name. Names that differ only in
 * their fragment, or in how a character is percent-encoded, share a document. Other quads are left out.
 */
export function graphsWeb(quads: Iterable<RDF.Quad>): IEntityWeb {
  const graphs = new Map<string, RDF.Quad[]>();
  for (const quad of quads) {
    if (quad.graph.termType === 'NamedNode') {
      listAt(graphs, quad.graph.value).push(quad);
    }
  }
  const documents = new Map<string, RDF.Quad[][]>();
  for (const [name, triples] of graphs) {
    if (/^https?:/iu.test(name) && URL.canParse(name)) {
      listAt(documents, normalized(name)).push(triples);
    }
  }
  return documentsOf(new Map([...documents].map(([url, parts]) => [url, render(parts.flat())])), normalized);
}

function normalized(iri: string): string {
  const url = documentUrl(iri);
  try {
    // The signs that divide a URL stay encoded.
    return documentUrl(url.replaceAll(/(?:%(?!2[35f]|3f|5c)[\da-f]{2})+/giu, decodeURIComponent));
  } catch {
    return url;
  }
}
