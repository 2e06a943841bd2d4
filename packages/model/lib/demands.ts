import type * as RDF from '@rdfjs/types';
import type { IDocument } from './documents';
import type { IPattern } from './patterns';

/** The query wants the triples that match a pattern and have this value at one end. */
export interface IPatternDemand {
  /** The names of its variables mean nothing. */
  readonly pattern: IPattern;
  /** With `object`, it asks for the value's backlinks. */
  readonly end: 'subject' | 'object';
  /** No blank node. */
  readonly value: RDF.Term;
  /** For backlinks: a subject is of use only if it is an instance of one class from each list. */
  readonly classes: readonly (readonly string[])[];
  /** And only if it is the subject, and the object, of a triple with each of these predicates. */
  readonly predicates: Readonly<Record<'subject' | 'object', readonly string[]>>;
}

export interface IReading {
  /** The id of the document that holds the link. Left out, the IRI has to be the value of a demand. */
  from?: number;
  /** If it is a container, its members are read too. */
  members?: boolean;
  /** Gets the id of the document once it has been noted, or nothing if there is none. */
  then?: (document: number | undefined) => void;
}

/** Asks for the document of an IRI, with its further pages. */
export type Read = (iri: string, reading?: IReading) => void;

/** What a link rule does under the option `focus`. What it reads in all must not depend on the order of the calls. */
export interface IAnswerer {
  /** Called once for each demand. */
  answer?(demand: IPatternDemand, read: Read): void;
  /** Called once for each document, before or after the demands that it is of use for. */
  note?(document: IDocument, read: Read): void;
  /** Names the further pages of a document. */
  pages?(document: IDocument, follow: (iri: string) => void): void;
  /** Names the members of a container. */
  members?(document: IDocument, follow: (iri: string) => void): void;
}
