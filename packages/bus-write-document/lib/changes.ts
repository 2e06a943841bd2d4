import type { HttpHeaders, IHttpRequest, IHttpResponse } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** What an update has to do to one document. `spellTriple` writes each triple as its document or the update spelt it. */
export interface IDocumentChange {
  /** For `add member`, the `url` and the `headers` are those of the container. */
  kind: 'edit' | 'create' | 'create container' | 'add member' | 'delete';
  url: string;
  /** The headers with which the document was read. */
  headers: HttpHeaders;
  /** Request headers, such as `if-match`, that make a write fail if somebody else has changed the document. */
  conditions: Readonly<Record<string, string>>;
  deleted: readonly RDF.Quad[];
  inserted: readonly RDF.Quad[];
  /** Whether those triples have blank nodes: none, only `new` ones, or `existing` ones, which a patch cannot name. */
  blankNodes: 'none' | 'new' | 'existing';
  /** Reads the document again as it is stored, to replace it as a whole. Rejects if it has changed, or cannot be read in full. */
  replacement(): Promise<IReplacement>;
}

export interface IReplacement {
  /** The format in which the document is stored. A server may have converted it for the first reading. */
  mediaType: string;
  /** The text that is stored. */
  text: string;
  /** All the triples that the document is to have. */
  triples: readonly RDF.Quad[];
  /** These take the place of the change's. Without `if-match`, the server may not notice an edit after this reading. */
  conditions: Readonly<Record<string, string>>;
  /** The triples that another text in this format would have. */
  parse(text: string): Promise<readonly RDF.Quad[]>;
}

/** Sends a request with the update's login. It rejects unless the server carries it out, with the `status` if there is one. */
export type Send = (request: IHttpRequest & Required<Pick<IHttpRequest, 'method'>>) => Promise<IHttpResponse>;
