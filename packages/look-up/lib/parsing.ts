import type { HttpHeaders } from '@mapless/model';
import { messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Parser } from 'n3';
import type { DataFactory } from 'rdf-data-factory';

export interface IParseTask {
  text: string;
  mediaType: string;
  baseIRI: string;
  headers: HttpHeaders;
  factory: DataFactory;
  /** Fetches a remote JSON-LD context. */
  loadContext(url: string): Promise<unknown>;
}

/** Parses a document to the end, or rejects after the quads before the error. */
export type Parse = (task: IParseTask, onQuad: (quad: RDF.Quad) => void) => Promise<void>;

export interface IParsed {
  quads: RDF.Quad[];
  /** Why `quads` may not be all that the document holds. */
  problem?: string;
}

const N3_TYPES = new Set(['text/turtle', 'application/trig', 'application/n-triples', 'application/n-quads']);

/** The Turtle family goes straight to N3.js: for small documents, setting up a stream costs half as much again. */
export async function parse(task: IParseTask, parseOther: Parse): Promise<IParsed> {
  const quads: RDF.Quad[] = [];
  try {
    await (N3_TYPES.has(task.mediaType) ? parseTurtle : parseOther)(task, quad => quads.push(quad));
    return { quads };
  } catch (error) {
    return { quads, problem: messageOf(error) };
  }
}

const parseTurtle: Parse = ({ text, mediaType, baseIRI, factory }, onQuad) =>
  new Promise((resolve, reject) => {
    new Parser({ format: mediaType, baseIRI, factory, blankNodePrefix: '' }).parse(text, (error, quad) => {
      if (error) {
        reject(error);
      } else if (quad) {
        onQuad(quad);
      } else {
        resolve();
      }
    });
  });
