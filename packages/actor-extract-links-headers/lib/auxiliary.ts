import { headerLinks } from '@mapless/hypermedia';
import type { IDocument, IPattern } from '@mapless/model';

const LDP = 'http://www.w3.org/ns/ldp#';
/** What a Solid server says of a file by itself, beside its LDP types. */
const OF_FILES =
  /^http:\/\/(?:www\.w3\.org\/ns\/(?:posix\/stat#|ma-ont#|iana\/|ldp#(?:Resource|RDFSource)$)|purl\.org\/dc\/terms\/modified$)/u;

/**
 * Whether a description can add to the answer. A Solid server gives each resource one, at its URL and `.meta`. That of a
 * container is part of the container. That of an RDF document tells of the file, since all else has its place inside.
 */
export function canAdd(target: string, document: IDocument, patterns: readonly IPattern[]): boolean {
  const { url, named } = document;
  if (target !== `${url}.meta` || !named || !headerLinks(document, 'type').some(({ uri }) => uri.startsWith(LDP))) {
    return true;
  }
  const isAboutFile = ({ subject, predicate, object }: IPattern): boolean =>
    subject.value === url ||
    (subject.termType === 'Variable' &&
      (predicate.termType === 'Variable' || OF_FILES.test(predicate.value) || OF_FILES.test(object.value)));
  return !url.endsWith('/') && patterns.some(isAboutFile);
}
