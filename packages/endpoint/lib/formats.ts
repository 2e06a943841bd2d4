import Negotiator from 'negotiator';
import { Refusal } from './Refusal';

export const RESULTS_JSON = 'application/sparql-results+json';
const RESULTS_XML = 'application/sparql-results+xml';

/** The standard formats of each kind of result, the preferred one first, with their names at the W3C. */
export const FORMATS: Record<string, Record<string, string>> = {
  boolean: { [RESULTS_JSON]: 'SPARQL_Results_JSON', [RESULTS_XML]: 'SPARQL_Results_XML' },
  bindings: {
    [RESULTS_JSON]: 'SPARQL_Results_JSON',
    [RESULTS_XML]: 'SPARQL_Results_XML',
    'text/csv': 'SPARQL_Results_CSV',
    'text/tab-separated-values': 'SPARQL_Results_TSV',
  },
  quads: {
    'text/turtle': 'Turtle',
    'application/n-triples': 'N-Triples',
    'application/ld+json': 'JSON-LD',
    'application/trig': 'TriG',
    'application/n-quads': 'N-Quads',
    'text/n3': 'N3',
    'application/rdf+xml': 'RDF_XML',
  },
};

/** What clients that know only the general types mean by them. */
const ALIASES: Record<string, string[]> = {
  'application/json': [RESULTS_JSON, 'application/ld+json'],
  'application/xml': [RESULTS_XML, 'application/rdf+xml'],
  'text/xml': [RESULTS_XML, 'application/rdf+xml'],
  'application/turtle': ['text/turtle'],
  'application/x-turtle': ['text/turtle'],
  'text/rdf+n3': ['text/n3'],
};

/** @param written The media types that the engine can write. */
export function negotiate(header: string | undefined, resultType: string, written: readonly string[]): string {
  const offered = Object.keys(FORMATS[resultType]).filter(type => written.includes(type));
  const meant = (alias: string): string | undefined => ALIASES[alias]?.find(type => offered.includes(type));
  // A range with a parameter matches only an offer that has it too.
  const accept = header?.replaceAll(/;\s*(?!q\s*=)[^\s=;,]+(?:\s*=\s*(?:"(?:[^"\\]|\\.)*"|[^;,]*))?/giu, '');
  const negotiator = new Negotiator({ headers: { accept: accept || '*/*' } });
  const chosen = negotiator.mediaType([...offered, ...Object.keys(ALIASES).filter(meant)]);
  if (!chosen) {
    throw new Refusal(406, `This answer comes as ${offered.join(', ')}. The Accept header allows none of them.`);
  }
  return meant(chosen) ?? chosen;
}
