// The JSON of /settings and /events.
import type { IDocumentEvent, IFailure, ILinkEvent, IReport } from '@mapless/model';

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

export type WalkEvent =
  | { type: 'head'; form: 'bindings' | 'quads' | 'boolean'; variables: string[] }
  | ({ type: 'link' } & ILinkEvent)
  | ({ type: 'document' } & IDocumentEvent)
  | ({ type: 'failure' } & IFailure)
  | { type: 'row'; ms: number; values: (JsonTerm | null)[]; documents: string[] }
  | ({ type: 'report' } & IReport)
  | { type: 'notice' | 'error'; message: string };
