import type { IContent, IPattern, IPatternDemand } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

export interface IPartContent extends IContent {
  /** The parts that hold the rest of the answer. */
  further?: IPart[];
}

/** One look-up at a source. To the walk it is a document. */
export interface IPart {
  readonly url: string;
  load(): Promise<IPartContent>;
}

/** A pattern, and the end of it for which values are given. */
export type Question = Pick<IPatternDemand, 'pattern' | 'end'>;

/** A server that is asked about patterns. It may give more than was asked for. */
export interface ISource {
  /** How many values one part can ask about. */
  readonly batch: number;
  /** All triples that match one of these patterns. */
  matches(patterns: readonly IPattern[]): IPart[];
  about(question: Question, values: readonly RDF.Term[]): IPart;
}

/** The term, unless it has a variable in it, or may have. */
export function constantOf(term: RDF.Term): RDF.Term | undefined {
  return term.termType === 'Variable' || term.termType === 'Quad' ? undefined : term;
}

export function noContent(further?: IPart[]): IPartContent {
  return { quads: [], headers: {}, further };
}
