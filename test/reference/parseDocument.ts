import type * as RDF from '@rdfjs/types';
import { Parser } from 'n3';
import { parse, type Quad } from 'oxigraph';

export interface IDocument {
  url: string;
  quads: RDF.Quad[];
  /** The response's `Link` header. */
  link?: string;
}

/** Parses a document, with blank nodes that no other document has. The format is a media type or an extension. */
export function parseDocument(url: string, text: string, format: string): IDocument {
  // Oxigraph's terms live in WebAssembly memory and are slow to read, so they are copied out as N-Quads.
  const lines = (parse(text, { format, base_iri: url }) as (Quad & { free: () => void })[]).map(quad => {
    const line = `${quad.toString()} .\n`;
    quad.free();
    return line;
  });
  return { url, quads: new Parser({ format: 'N-Quads' }).parse(lines.join('')) };
}
