// How a document differs from what the last fill saw.
import type { IVisit } from '@mapless/metadata/internal';
import { fingerprintOf, formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

type Version = Pick<IVisit, 'empty' | 'redirects' | 'links' | 'etag' | 'lastModified' | 'digest' | 'content'>;

const isDocument = (version?: Version): version is Version =>
  version !== undefined && !version.empty && !version.redirects;

export function changeOf(before: Version | undefined, now: Version): IVisit['change'] {
  if (!isDocument(before) || !isDocument(now)) {
    return isDocument(now) ? 'added' : isDocument(before) ? 'gone' : undefined;
  }
  // A summary says nothing of literals, so without the triples' own hash the server's word counts too.
  const marks =
    before.content !== undefined && now.content !== undefined
      ? (['content'] as const)
      : (['digest', 'etag', 'lastModified'] as const);
  return marks.some(mark => before[mark] !== now[mark]) ? 'changed' : undefined;
}

/** A hash of triples that does not depend on their order, or on the labels of their blank nodes. */
export function contentHashOf(quads: readonly RDF.Quad[]): number {
  const textOf = (term: RDF.Term): string =>
    term.termType === 'Quad'
      ? [term.subject, term.predicate, term.object, term.graph].map(textOf).join(' ')
      : term.termType === 'BlankNode'
        ? '_'
        : formatTerm(term);
  // A fingerprint would stop at the first `#`.
  return quads.reduce((sum, quad) => (sum + fingerprintOf(textOf(quad).replaceAll('#', '%23'))) % 2 ** 48, 0);
}
