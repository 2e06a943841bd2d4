import type * as RDF from '@rdfjs/types';

const FOAF = 'http://xmlns.com/foaf/0.1/';
const PIM = 'http://www.w3.org/ns/pim/space#';
const SOLID = 'http://www.w3.org/ns/solid/terms#';

export const STORAGE = `${PIM}storage`;
export const STORAGE_CLASS = `${PIM}Storage`;
export const STORAGE_DESCRIPTION = `${SOLID}storageDescription`;
export const PREFERENCES = `${PIM}preferencesFile`;
export const TYPE_INDEXES = [`${SOLID}publicTypeIndex`, `${SOLID}privateTypeIndex`];
export const ISSUER = `${SOLID}oidcIssuer`;
export const PRIMARY_TOPIC = `${FOAF}primaryTopic`;
/** To more of a profile. Any resource may use these, so they count only for a WebID or its profile document. */
export const EXTENSIONS = ['http://www.w3.org/2000/01/rdf-schema#seeAlso', `${FOAF}isPrimaryTopicOf`];
export const PROFILE_CLASSES = [`${FOAF}Person`, `${FOAF}Agent`, `${FOAF}PersonalProfileDocument`];
export const FOR_CLASS = `${SOLID}forClass`;
export const LOCATIONS = [`${SOLID}instance`, `${SOLID}instanceContainer`];

const PREDICATES = new Set([
  STORAGE,
  PREFERENCES,
  ISSUER,
  PRIMARY_TOPIC,
  FOR_CLASS,
  ...TYPE_INDEXES,
  ...EXTENSIONS,
  ...LOCATIONS,
]);
const CLASSES = new Set([STORAGE_CLASS, ...PROFILE_CLASSES]);

export function tellsOfPods({ predicate, object }: RDF.Quad): boolean {
  return PREDICATES.has(predicate.value) || CLASSES.has(object.value);
}
