import { headerLinks } from '@mapless/hypermedia';
import type { Follow, IDocument } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import {
  EXTENSIONS,
  ISSUER,
  PREFERENCES,
  PRIMARY_TOPIC,
  PROFILE_CLASSES,
  STORAGE,
  STORAGE_CLASS,
  STORAGE_DESCRIPTION,
  TYPE_INDEXES,
} from './vocabulary';

/** From a WebID to its data. */
const DATA = new Set([STORAGE, PREFERENCES, ...TYPE_INDEXES]);

/** Follows the links of a WebID profile, an extended profile, a preferences file or a storage's description. */
export function followProfile(document: IDocument, follow: Follow): void {
  const profiles = new Set<string>();
  const extensions: RDF.Quad[] = [];
  const [withIssuer, withStorage] = [new Set<string>(), new Set<string>()];
  for (const triple of document.quads) {
    const { subject, predicate, object } = triple;
    if (object.termType !== 'NamedNode') {
      continue;
    }
    if (DATA.has(predicate.value)) {
      if (predicate.value === STORAGE) {
        withStorage.add(subject.value);
      }
      profiles.add(subject.value);
      follow(object.value, triple);
    } else if (EXTENSIONS.includes(predicate.value)) {
      extensions.push(triple);
    } else if (predicate.value === ISSUER) {
      withIssuer.add(subject.value);
      profiles.add(subject.value);
    } else if (predicate.value === PRIMARY_TOPIC) {
      profiles.add(object.value);
    } else if (predicate.value === RDF_TYPE && PROFILE_CLASSES.includes(object.value)) {
      profiles.add(subject.value);
    } else if (predicate.value === RDF_TYPE && object.value === STORAGE_CLASS) {
      follow(subject.value, triple);
    }
  }
  for (const triple of extensions.filter(({ subject }) => profiles.has(subject.value))) {
    follow(triple.object.value, triple);
  }
  // The Community Solid Server leaves the storage out of the profiles that it makes.
  if ([...withIssuer].some(webId => !withStorage.has(webId))) {
    headerLinks(document, STORAGE_DESCRIPTION).forEach(({ uri }) => follow(uri));
  }
}
