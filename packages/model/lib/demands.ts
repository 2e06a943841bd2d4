import type * as RDF from '@rdfjs/types';
import type { IAgent, IReferrer } from './agent';
import type { IDocument } from './documents';
import type { IAnswered, IFailure } from './events';
import type { IPattern } from './patterns';
import type { ISeed } from './sources';

/** The query wants the triples that match a pattern and have this value at one end. */
export interface IPatternDemand {
  /** The names of its variables mean nothing. */
  readonly pattern: IPattern;
  /** With `object`, it asks for the value's backlinks. */
  readonly end: 'subject' | 'object';
  /** The value names a graph, and the query wants all that its `GRAPH` clauses can match there. */
  readonly isGraph?: boolean;
  /** No blank node. */
  readonly value: RDF.Term;
  /** For backlinks: a subject is of use only if it is an instance of one class from each list. */
  readonly classes: readonly (readonly string[])[];
  /** And only if it is the subject, and the object, of a triple with each of these predicates. */
  readonly predicates: Readonly<Record<'subject' | 'object', readonly string[]>>;
}

/** A part of the query that no named resource leads to. It starts at the subjects that it matches in the seeds. */
export type SeedStart = Pick<IPatternDemand, 'classes'>;

export interface IReading {
  /** The id of the document that holds the link. Left out, the IRI has to be the value of a demand. */
  from?: number;
  /** If it is a container, its members are read too. */
  members?: boolean;
  /** The parts of the query that start in the seeds start in this document too, and in its pages and members. */
  asSeed?: boolean;
  /** Gets the id of the document once it has been noted, or nothing if there is none. */
  then?: (document: number | undefined) => void;
}

/** Asks for the document of an IRI, with its further pages. */
export type Read = (iri: string, reading?: IReading) => void;

export interface ISourceUse {
  /**
   * The source repeats what the documents of its resources say. So it is asked for backlinks, but about a subject only if
   * that has no document with triples.
   */
  mirrorsDocuments?: boolean;
}

/** What an asynchronous answerer can do, until its promise has settled. */
export interface IReply {
  readonly agent: IAgent;
  /** The rights with which the walk looks an IRI up, for other URLs on its host. Nothing if the IRI is out of bounds. */
  rightsOf(iri: string): IReferrer | undefined;
  /**
   * Asks for the document of an IRI, which no document of the walk need mention.
   * @param from What has named the IRI. Without it, the IRI may be a private address only on the host of a seed.
   */
  read(iri: string, from?: IReferrer): void;
  /**
   * Brings in a source, which gets the earlier demands too. A source that the query has already is not added again.
   * Throws a `UsageError` if the seed is wrong, or if the engine does not have its type.
   * @param from What has named the source. Without it, the source may be a private address or a file, as a seed may.
   */
  addSource(seed: ISeed & { type: string }, from?: IReferrer, use?: ISourceUse): void;
  /** Says in the report who has answered a demand. For a source, the walk does that itself. */
  credit(demand: IPatternDemand, answerer: Omit<IAnswered, 'pattern'>): void;
  /** Reports what could not be read. The query goes on, as after a failed document. */
  warn(failure: IFailure): void;
}

/** What a link rule does under the option `focus`. What it reads in all must not depend on the order of the calls. */
export interface IAnswerer {
  /** Called once for each demand. */
  answer?(demand: IPatternDemand, read: Read): void;
  /**
   * Answers by asking somebody else. It gets all demands that have come up since its last promise settled, and the walk
   * does not end before the next one has. A rejection fails the query.
   */
  ask?(demands: readonly IPatternDemand[], reply: IReply): Promise<void>;
  /** Called once for each demand, to read the documents that `ask` needs first. `ask` gets the demand only after `release`. */
  prepare?(demand: IPatternDemand, read: Read, release: () => void): void;
  /** Gives those of these members of containers that need not be read, since `ask` names each of them that is of use. */
  screen?(members: readonly string[]): Promise<readonly string[]>;
  /** Called once for each document, before or after the demands that it is of use for. */
  note?(document: IDocument, read: Read): void;
  /** Called with the id of each seed's document, once that has been noted. */
  seed?(document: number, starts: readonly SeedStart[], read: Read): void;
  /** Names the further pages of a document. */
  pages?(document: IDocument, follow: (iri: string) => void): void;
  /** Names the members of a container. */
  members?(document: IDocument, follow: (iri: string) => void): void;
}
