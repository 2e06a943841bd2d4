import type * as RDF from '@rdfjs/types';
import type { HttpHeaders, IHttpRequest, IHttpResponse, IKept } from './http';

/** The triples of a document, and how far they can be relied on. */
export interface IContent {
  quads: RDF.Quad[];
  headers: HttpHeaders;
  /** It came from a private address or from the user, so its links may lead to private addresses. */
  private?: boolean;
  /** Why `quads` may not be all that the document holds. */
  problem?: string;
  /** Why the triples may be wrong, though none is missing. */
  doubt?: string;
  /** Whether a graph is named after it. Left out, that holds for a document of the Web. */
  named?: boolean;
  /** Set for a page without data of its own: the links to its other forms. */
  alternates?: { uri: string; type?: string }[];
  /** Set if it has no triple: its text, in which a type of source may find something else. */
  text?: string;
  /** Set if it was read in pieces: how many triples those had. `quads` has the ones that were kept. */
  triples?: number;
  /** Set if it was read from a kept response. */
  kept?: IKept;
}

/** Takes a piece of a large document, and gives the triples to keep for its end. */
export type OnPiece = (piece: IContent) => readonly RDF.Quad[];

/** What one request for a document brings. `binary` is a media type. */
export type Outcome =
  | IContent
  | { redirect: string; private?: boolean; kept?: IKept }
  | { binary: string; headers: HttpHeaders; private?: boolean; kept?: IKept };

/** A response of success, with the URL that gave it. */
export interface IAnswer {
  response: IHttpResponse;
  url: string;
  /** It came from a private address. */
  private: boolean;
}

/** A document that has named a URL. What may be requested depends on where that document came from. */
export interface IReferrer {
  readonly url: string;
  readonly private?: boolean;
  /** For `from` and `addSource`: the requests go without the user's credentials, even to an origin that those are for. */
  readonly anonymous?: boolean;
}

/** Makes the terms of one document. Its blank nodes are those of no other, and an illegal term becomes a mark. */
export interface IDocumentTerms extends RDF.DataFactory {
  /** Whether a term, or a triple, is free of such marks. */
  keeps(term: RDF.Term): boolean;
  /** The warning about what `keeps` has refused. */
  readonly problem: string | undefined;
}

/** Bytes that did not come from the Web. */
export interface IBytes {
  /** They may be gzipped. */
  chunks: AsyncGenerator<Uint8Array>;
  /** Empty if it is not known. */
  mediaType: string;
  /** The base of relative IRIs. */
  url: string;
  /** Gives the bytes of a JSON-LD context that is not to be fetched. */
  contextOf?: (iri: string) => Promise<Uint8Array> | undefined;
}

/**
 * Reads the Web as the user has asked: with their login, proxy, bounds and address guard, and the engine's formats.
 * A request that fails rejects. If that is for its HTTP status, the error has it as `status`. If it is for a document
 * from which no triple can be read, the error has that as `content`.
 */
export interface IAgent {
  readonly formats: {
    /** An `Accept` header for the formats that are nothing but RDF. */
    readonly acceptOnlyRdf: string;
    /** The file extensions of all formats, without their dots. */
    readonly extensions: readonly string[];
    /** Empty if the name does not tell. */
    mediaTypeOfFile(name: string): string;
  };
  /** Set on an agent that `from` has made. Its URLs are not the user's, so it must not be used to read a file. */
  readonly referrer?: IReferrer;
  /** The agent for URLs that a document has named, and not the user. It keeps to `within`, except on that document's host. */
  from(referrer: IReferrer): IAgent;
  /** The document of an IRI, with its URL after redirects. */
  document(iri: string): Promise<IContent & IReferrer>;
  /** Sends a request, follows its redirects, and waits where the server asks for that. */
  request(request: IHttpRequest): Promise<IAnswer>;
  /**
   * Rejects if the bounds or the address guard would refuse a link to this URL. `ws:` counts as `http:`.
   * @returns The IP addresses that were checked, which a connection of your own has to keep to. The list is empty if the
   *   host name could not be resolved. There is none for `localhost` and for a host that is written as an address.
   */
  check(url: string): Promise<readonly string[] | undefined>;
  /** The triples of an answer. */
  read(answer: IAnswer): Promise<IContent>;
  readText(text: string, mediaType: string, baseIRI: string): Promise<IContent>;
  /** @param onPiece With it, a large document may be read in pieces. */
  readBytes(bytes: IBytes, onPiece?: OnPiece): Promise<IContent>;
  /** The text of a response, by its character encoding. */
  decode(response: IHttpResponse): { text: string; problem?: string };
  terms(): IDocumentTerms;
}
