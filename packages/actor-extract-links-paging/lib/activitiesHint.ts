import type { IDocument } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

const AS = 'https://www.w3.org/ns/activitystreams#';
const PAGE_LINKS = new Set(['first', 'last', 'next', 'prev'].map(name => AS + name));

/** Watches documents, and tells once of an ActivityStreams collection with a page that is not in its document. */
export function activitiesHint(tell: (url: string) => void): (document: IDocument) => void {
  let told = false;
  return ({ url, quads, headers }) => {
    const isElsewhere = ({ predicate, object }: RDF.Quad): boolean =>
      PAGE_LINKS.has(predicate.value) &&
      object.termType === 'NamedNode' &&
      !quads.some(other => other.predicate.value === `${AS}items` && other.subject.equals(object));
    // ActivityStreams is JSON, so the other documents cost no pass over their triples.
    if (!told && headers['content-type']?.includes('json') && quads.some(isElsewhere)) {
      told = true;
      tell(url);
    }
  };
}
