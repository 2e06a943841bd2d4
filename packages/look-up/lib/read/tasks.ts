import type { HttpHeaders } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Terms } from './Terms';

export interface IParseTask {
  text: string;
  mediaType: string;
  baseIRI: string;
  headers: HttpHeaders;
  factory: Terms;
  /** Fetches a remote JSON-LD context. */
  loadContext(url: string): Promise<unknown>;
  /** The JSON-LD contexts that the query has processed, by their JSON or their URL. */
  processedContexts: Map<string, object>;
  /** Lets the event loop turn. Rejects if the query has ended. */
  rest(): Promise<void>;
}

/** Under the names that they have in Comunica. */
export interface IJsonLdOptions {
  documentLoader?: { load(url: string): Promise<unknown> };
  strictValues?: boolean;
  context?: unknown;
  baseIRI?: string;
  processingMode?: string;
  rdfDirection?: string;
}

export type OnQuad = (quad: RDF.Quad) => void;

/** Parses a document to the end, or rejects after the quads before the error. */
export type Parse = ((task: IParseTask, onQuad: OnQuad) => Promise<void>) & {
  /** The caller's options for the JSON-LD parser. */
  jsonLdOptions?: IJsonLdOptions;
};

/** Of elements, and of Turtle's brackets. Browsers stop at the same depth. */
export const MAX_DEPTH = 512;

/** Triple terms are compared and written by recursion. */
export const MAX_TRIPLE_TERM_DEPTH = 64;

/** In characters. Some tens of milliseconds of parsing. */
export const PIECE = 2 ** 18;

export class DepthError extends Error {
  public constructor(limit = MAX_DEPTH) {
    super(`Nested more than ${limit} levels deep`);
  }
}

/** Hands a parser the text piece by piece, so that a long one does not stall the event loop. */
export async function inPieces(
  { text, rest }: Pick<IParseTask, 'text' | 'rest'>,
  write: (piece: string) => unknown,
): Promise<void> {
  for (let start = 0; start < text.length;) {
    // The two halves of a character stay together.
    const end = start + PIECE + ((text.codePointAt(start + PIECE - 1) ?? 0) > 0xffff ? 1 : 0);
    if (start > 0) {
      await rest();
    }
    write(text.slice(start, end));
    start = end;
  }
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) {
    line++;
  }
  return line;
}
