import type { QueryType } from '@comunica/types';
import { ArrayIterator } from 'asynciterator';
import { DataFactory } from 'rdf-data-factory';
import { FORMATS } from './formats';

const SD = 'http://www.w3.org/ns/sparql-service-description#';
const TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';

/** The SPARQL 1.1 Service Description, as a result that the engine can write in any RDF format. */
export function serviceDescription(endpoint: string, written: readonly string[]): QueryType {
  const formats = Object.entries({ ...FORMATS.bindings, ...FORMATS.quads }).filter(([type]) => written.includes(type));
  const factory = new DataFactory();
  const quads = [
    [TYPE, `${SD}Service`],
    [`${SD}endpoint`, endpoint],
    [`${SD}supportedLanguage`, `${SD}SPARQL11Query`],
    ...['DereferencesURIs', 'UnionDefaultGraph', 'BasicFederatedQuery'].map(name => [`${SD}feature`, SD + name]),
    ...formats.map(([, name]) => [`${SD}resultFormat`, `http://www.w3.org/ns/formats/${name}`]),
  ].map(([predicate, object]) =>
    factory.quad(factory.namedNode(endpoint), factory.namedNode(predicate), factory.namedNode(object)),
  );
  return {
    resultType: 'quads',
    execute: async () => new ArrayIterator(quads, { autoStart: false }),
    metadata: async () => ({}),
  } as unknown as QueryType;
}
