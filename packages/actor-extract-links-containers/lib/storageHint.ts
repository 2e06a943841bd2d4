import type { IDocument } from '@mapless/model';
import { documentUrl, printable } from '@mapless/model';

const STORAGE = 'http://www.w3.org/ns/pim/space#storage';

/** Watches documents, and tells once of a seed that names a storage which is not itself a seed. */
export function storageHint(
  seeds: readonly string[],
  tell: (seed: string, storage: string) => void,
): (document: IDocument) => void {
  const urls = new Set(seeds.flatMap(seed => documentUrl(seed) ?? []));
  const isSeed = (iri: string): boolean => urls.has(documentUrl(iri) ?? '');
  let told = false;
  return ({ url, quads }) => {
    // A WebID that redirects is the seed, though its document is not.
    const triple = told
      ? undefined
      : quads.find(
          ({ subject, predicate, object }) =>
            predicate.value === STORAGE &&
            object.termType === 'NamedNode' &&
            (urls.has(url) || isSeed(subject.value)) &&
            !isSeed(object.value),
        );
    if (triple) {
      told = true;
      tell(url, printable(triple.object.value));
    }
  };
}
