import { headerLinks } from '@mapless/hypermedia';
import type { Follow, IDocument } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import { FOAF, PIM, SOLID } from './vocabulary';

const STORAGE = `${PIM}storage`;
const STORAGE_CLASS = `${PIM}Storage`;
const ISSUER = `${SOLID}oidcIssuer`;
const PRIMARY_TOPIC = `${FOAF}primaryTopic`;

/** From a WebID to its data. */
const DATA = new Set([STORAGE, `${PIM}preferencesFile`, `${SOLID}publicTypeIndex`, `${SOLID}privateTypeIndex`]);
/** To more of a profile. Any resource may use these, so they count only for a WebID or its profile document. */
const EXTENSIONS = new Set(['http://www.w3.org/2000/01/rdf-schema#seeAlso', `${FOAF}isPrimaryTopicOf`]);
const PROFILE_CLASSES = new Set([`${FOAF}Person`, `${FOAF}Agent`, `${FOAF}PersonalProfileDocument`]);

/** Follows the links of a WebID profile, an extended profile, a preferences file or a storage's description. */
export function followProfile(document: IDocument, follow: Follow): void {
  const profiles = new Set<string>();
  const extensions: RDF.Quad[] = [];
  let hasIssuer = false;
  let hasStorage = false;
  for (const triple of document.quads) {
    const { subject, predicate, object } = triple;
    if (object.termType !== 'NamedNode') {
      continue;
    }
    if (DATA.has(predicate.value)) {
      hasStorage ||= predicate.value === STORAGE;
      profiles.add(subject.value);
      follow(object.value, triple);
    } else if (EXTENSIONS.has(predicate.value)) {
      extensions.push(triple);
    } else if (predicate.value === ISSUER) {
      hasIssuer = true;
      profiles.add(subject.value);
    } else if (predicate.value === PRIMARY_TOPIC) {
      profiles.add(object.value);
    } else if (predicate.value === RDF_TYPE && PROFILE_CLASSES.has(object.value)) {
      profiles.add(subject.value);
    } else if (predicate.value === RDF_TYPE && object.value === STORAGE_CLASS) {
      follow(subject.value, triple);
    }
  }
  for (const triple of extensions.filter(({ subject }) => profiles.has(subject.value))) {
    follow(triple.object.value, triple);
  }
  // The Community Solid Server leaves the storage out of the profiles that it makes.
  if (hasIssuer && !hasStorage) {
    headerLinks(document, `${SOLID}storageDescription`).forEach(({ uri }) => follow(uri));
  }
}
