// The JSON of /settings and /events.
import type { IDocumentEvent, IFailure, ILinkEvent, INotice, IReport } from '@mapless/model';

export interface IExample {
  title: string;
  query: string;
}

export interface ISettings {
  seeds: string[];
  baseIRI?: string;
  strategies: Record<'follow' | 'priority' | 'join' | 'plan', { available: string[]; chosen: string[] }>;
  focus: boolean;
  /** Null where there is none. */
  bounds: Record<'timeout' | 'maxDocuments' | 'maxDepth', number | null>;
  examples: readonly IExample[];
}

/** A term as in SPARQL's JSON results. */
export type JsonTerm =
  | { type: 'uri' | 'bnode'; value: string }
  | { type: 'literal'; value: string; datatype?: string; 'xml:lang'?: string; 'its:dir'?: string }
  | { type: 'triple'; value: Record<'subject' | 'predicate' | 'object', JsonTerm> };

/** What a document event shows of the document's content. Both lists are capped. */
export interface ISample {
  /** How many of its triples match a pattern of the query. */
  matches: number;
  /** The first of those. A long value is cut, and ends in an ellipsis. */
  matched: [subject: JsonTerm, predicate: JsonTerm, object: JsonTerm][];
  /** IRIs that no earlier event of the run has listed in the same role. */
  terms: Partial<Record<'property' | 'class' | 'resource', string[]>>;
}

/** What a run has cost so far, with what is still open. */
export interface ICost {
  lookUps: number;
  requests: number;
}

export type WalkEvent =
  | { type: 'head'; form: 'bindings' | 'quads' | 'boolean'; variables: string[] }
  | ({ type: 'link' } & ILinkEvent)
  | ({ type: 'document' } & IDocumentEvent & Partial<ISample>)
  | ({ type: 'failure' } & IFailure)
  | ({ type: 'cost' } & ICost)
  // `lookUps` is how many had started when the row was found.
  | { type: 'row'; ms: number; lookUps: number; values: (JsonTerm | null)[]; documents: string[] }
  | ({ type: 'report' } & IReport)
  | ({ type: 'notice' } & INotice)
  | { type: 'error'; message: string };
