import type * as RDF from '@rdfjs/types';

const VOID = 'http://rdfs.org/ns/void#';
const FOAF = 'http://xmlns.com/foaf/0.1/';

export const IN_DATASET = `${VOID}inDataset`;
export const SPARQL_ENDPOINT = `${VOID}sparqlEndpoint`;
export const SUBSET = `${VOID}subset`;
export const URI_SPACE = `${VOID}uriSpace`;
export const OBJECTS_TARGET = `${VOID}objectsTarget`;
export const PRIMARY_TOPIC = `${FOAF}primaryTopic`;
export const TOPIC = `${FOAF}topic`;
export const BACKLINKS = 'urn:mapless:void#backlinks';

const TERMS = new Set([
  IN_DATASET,
  SPARQL_ENDPOINT,
  SUBSET,
  URI_SPACE,
  OBJECTS_TARGET,
  PRIMARY_TOPIC,
  TOPIC,
  BACKLINKS,
]);
const OF_INDEX = /^urn:mapless:void#(?:version|folder|starts|wildcard)$/u;

/** Whether a triple can tell which dataset a resource is in, or who answers for a dataset. */
export function tellsOfDatasets({ predicate }: RDF.Quad): boolean {
  return TERMS.has(predicate.value) || OF_INDEX.test(predicate.value);
}
