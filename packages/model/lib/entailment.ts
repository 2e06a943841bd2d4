import type * as RDF from '@rdfjs/types';
import type { IDocument } from './documents';
import type { IPattern } from './patterns';

/** The ids of the documents that a triple rests on, as a tree. */
export type Premises = number | readonly Premises[] | undefined;

/** What a reasoner is given by its run. */
export interface IReasoningTask {
  /** The triples that the query can use. */
  readonly patterns: readonly IPattern[];
  /** Whether anyone reads the premises. */
  readonly traced: boolean;
  /** A triple follows. It may be told more than once. */
  entail(triple: RDF.Quad, premises: Premises): void;
  /** The document of this IRI may hold axioms, or more about a resource of the query. */
  lookUp(iri: string): void;
  /** An axiom that counts puts one class, or one property, under another. */
  subsume(narrower: string, broader: string): void;
  /** A triple with this predicate can follow from a chain of triples. */
  chain?(predicate: string): void;
}

/** The reasoner of one query. What it entails in all does not depend on the order of the calls. */
export interface IReasoner {
  /** Takes the axioms of a schema that the user trusts, before any document. */
  trust(triples: readonly RDF.Quad[]): void;
  add(document: IDocument): void;
  /** A redirect can show a document to be a term's own. */
  redirect(from: string, to: string): void;
  /** Whether no further document can change the answer. */
  isProved(): boolean;
}

export interface IEntailment {
  /** False if it only proves, and so needs no more of a source than the query does. */
  readonly derives: boolean;
  createReasoner(task: IReasoningTask): IReasoner;
}
