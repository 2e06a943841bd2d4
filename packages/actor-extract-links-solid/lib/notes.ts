import { headerLinks } from '@mapless/hypermedia';
import type { IDocument } from '@mapless/model';
import { detached, RDF_TYPE } from '@mapless/model';
import { registrationsIn } from './typeIndexes';
import {
  EXTENSIONS,
  ISSUER,
  PREFERENCES,
  STORAGE,
  STORAGE_CLASS,
  STORAGE_DESCRIPTION,
  TYPE_INDEXES,
} from './vocabulary';

export type Kind = 'storage' | 'index' | 'preferences' | 'extension' | 'issuer';

const KINDS = new Map<string, Kind>([
  [STORAGE, 'storage'],
  [PREFERENCES, 'preferences'],
  [ISSUER, 'issuer'],
  ...TYPE_INDEXES.map(iri => [iri, 'index'] as const),
  ...EXTENSIONS.map(iri => [iri, 'extension'] as const),
]);

/** A link, and the id of the document that holds it. */
export interface IPointer {
  iri: string;
  from: number;
}

/** What a document says about pods. */
export interface INotes {
  /** By subject. */
  links: Map<string, (IPointer & { kind: Kind })[]>;
  registrations: (IPointer & { classes: string[] })[];
  /** What it calls a storage, and where its server describes the storage that it is in. */
  storages: IPointer[];
  descriptions: IPointer[];
}

/** Nothing for most documents. */
export function notesOf(document: IDocument): INotes | undefined {
  const pointer = (iri: string): IPointer => ({ iri: detached(iri), from: document.id });
  const links: INotes['links'] = new Map();
  const storages: IPointer[] = [];
  let hasIssuer = false;
  for (const { subject, predicate, object } of document.quads) {
    const kind = object.termType === 'NamedNode' ? KINDS.get(predicate.value) : undefined;
    if (kind) {
      const link = { ...pointer(object.value), kind };
      hasIssuer ||= kind === 'issuer';
      if (!links.get(subject.value)?.push(link)) {
        links.set(detached(subject.value), [link]);
      }
    } else if (object.value === STORAGE_CLASS && predicate.value === RDF_TYPE) {
      storages.push(pointer(subject.value));
    }
  }
  const registrations = registrationsIn(document).map(({ triple, classes }) => ({
    ...pointer(triple.object.value),
    classes: classes.map(detached),
  }));
  const descriptions = hasIssuer ? headerLinks(document, STORAGE_DESCRIPTION).map(({ uri }) => pointer(uri)) : [];
  return links.size + storages.length + registrations.length > 0
    ? { links, registrations, storages, descriptions }
    : undefined;
}
