import type * as RDF from '@rdfjs/types';
import type { IPattern } from './analyseQuery';
import { headerTargets, objects, pages, podLinks } from './hypermedia';
import type { IDocument } from './parseDocument';

export type LinkRule =
  'none' | 'match' | 'predicates' | 'all' | 'containers' | 'paging' | 'headers' | 'see-also' | 'solid';

const CONTAINS = 'http://www.w3.org/ns/ldp#contains';

/** The terms that a rule follows from a document. */
export function linksOf(rule: LinkRule, document: IDocument, patterns: IPattern[]): RDF.Term[] {
  const { url, quads } = document;
  const isMatching = (quad: RDF.Quad): boolean => patterns.some(pattern => matches(pattern, quad));
  switch (rule) {
    case 'none':
      return [];
    case 'match':
      return quads.filter(isMatching).flatMap(quad => [quad.subject, quad.object]);
    case 'predicates':
      return quads.filter(isMatching).map(quad => quad.predicate);
    case 'all':
      return quads.flatMap(quad => [quad.subject, quad.predicate, quad.object]);
    case 'containers':
      return quads
        .filter(quad => quad.predicate.value === CONTAINS && names(quad.subject, url))
        .map(quad => quad.object);
    case 'paging':
      return pages(document);
    case 'headers':
      return headerTargets(document, 'describedby');
    case 'see-also':
      return objects(document, 'rdfs:seeAlso');
    case 'solid':
      return [...podLinks(document), ...linksOf('containers', document, patterns)];
  }
}

/** Hartig 2011, section 2.1: only constants are compared, so a repeated variable does not constrain. */
function matches({ subject, predicate, object, except = [] }: IPattern, quad: RDF.Quad): boolean {
  return (
    (!subject || subject.equals(quad.subject)) &&
    (!predicate || predicate.equals(quad.predicate)) &&
    (!object || object.equals(quad.object)) &&
    !except.some(excluded => excluded.equals(quad.predicate))
  );
}

function names(term: RDF.Term, url: string): boolean {
  return term.termType === 'NamedNode' && URL.canParse(term.value) && new URL(term.value).href === url;
}
