import type * as RDF from '@rdfjs/types';
import type { HttpHeaders } from './http';

export type OnQuad = (quad: RDF.Quad) => void;

/** A way to write RDF: the names under which it is served and stored, and how to read it. */
export interface IFormat {
  /**
   * Its media types, the usual one first. Each has its preference in `Accept`, up to 1. A type with the preference 0 is
   * read, but not asked for.
   */
  mediaTypes: Readonly<Record<string, number>>;
  /** Its file extensions, without the dot, each with the media type of such a file. */
  extensions?: Readonly<Record<string, string>>;
  /** Whether it also reads a media type that no format lists, such as any that ends in `+json`. */
  alsoReads?(mediaType: string): boolean;
  /** Its documents are not decoded: a task has `bytes`, and an empty `text`. */
  isBinary?: boolean;
  /** Its documents are made for people, and many hold no data. */
  isPage?: boolean;
  /** Reads a document to its end, or throws after the quads that come before the error. */
  read(task: IReadTask, onQuad: OnQuad): Promise<void> | void;
  /** Reads a large document while it arrives. A format without this method gets every document whole. */
  readPieces?(texts: AsyncIterable<string>, task: IPiecesTask, onQuad: OnQuad): Promise<void>;
}

/** What a format is told about a document that comes in pieces. */
export interface IPiecesTask {
  mediaType: string;
  baseIRI: string;
  headers: HttpHeaders;
  factory: ITermFactory;
  /** Lets the event loop turn. Rejects if the query has ended. */
  pause(): Promise<void>;
}

/** A whole document that is to be read. */
export interface IReadTask extends IPiecesTask {
  text: string;
  /** The body, for a binary format. */
  bytes?: Uint8Array;
  /** The media types that the engine reads and that are nothing but RDF. */
  rdfTypes: readonly string[];
  /** Reads a text that is part of this document, such as a script of a page, in whichever format has its media type. */
  readEmbedded(part: IEmbedded, onQuad: OnQuad): Promise<void>;
  /** A page calls this if it has no data of its own, with its links to its other forms. */
  onNoData(alternates: { uri: string; type?: string }[]): void;
  /** Fetches a remote JSON-LD context, once for a query. */
  loadContext(url: string): Promise<unknown>;
  /** The JSON-LD contexts that the query has processed, by their JSON or their URL. */
  processedContexts: Map<string, object>;
}

export interface IEmbedded {
  text: string;
  mediaType: string;
  baseIRI: string;
  /** The line of the document on which the text starts. */
  line: number;
}

/**
 * Makes the terms of one document, whose blank nodes are its own. An illegal IRI or literal becomes a bad term. A triple
 * that holds a bad term is left out, with a warning.
 */
export interface ITermFactory extends RDF.DataFactory {
  variable(name: string): RDF.Variable;
  /** Resolves a reference. Without a base, only an absolute IRI is legal. */
  iri(reference: string, base: string | undefined): RDF.NamedNode;
  /** A number or a boolean that was written without quotation marks. An update writes it back that way. */
  bareLiteral(text: string, type: 'integer' | 'decimal' | 'double' | 'boolean'): RDF.Literal;
  /** A bad term, which fits any place in a triple. The warning has the `fault`, and then the `text` in quotation marks. */
  bad(fault: string, text: string): never;
  isBad(term: RDF.Term): boolean;
  /** A copy of a quad that another factory may have made. */
  adopt(quad: RDF.Quad): RDF.Quad;
  /** Gives warnings a line. `locate` is called for each bad term, and what it returns only for the one that is named. */
  locateBy(locate: (() => () => number) | undefined): void;
}
