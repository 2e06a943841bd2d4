import { fingerprintOf, formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

const MEMBER = 'https://w3id.org/tree#member';
const MAX_DEPTH = 32;
const DF = new DataFactory();

function hashOf(text: string): string {
  return [text, `${text.length}${text}`]
    .map(each => fingerprintOf(`-${each.replaceAll('#', '%23')}`).toString(36))
    .join('');
}

/**
 * A TREE collection can have one member on several pages. This names the blank nodes that belong to a member alone by
 * that member and by what is said of them, so that they are the same on each page, and the member counts once.
 */
export function withMembersOnce(quads: RDF.Quad[]): RDF.Quad[] {
  const members = quads.filter(
    ({ predicate, object }) => predicate.value === MEMBER && object.termType === 'NamedNode',
  );
  if (members.length === 0) {
    return quads;
  }
  const about = new Map<string, RDF.Quad[]>();
  const mentions = new Map<string, number>();
  for (const quad of quads) {
    if (!about.get(quad.subject.value)?.push(quad)) {
      about.set(quad.subject.value, [quad]);
    }
    if (quad.object.termType === 'BlankNode') {
      mentions.set(quad.object.value, (mentions.get(quad.object.value) ?? 0) + 1);
    }
  }
  const isOwned = (term: RDF.Term, depth: number): boolean =>
    term.termType === 'BlankNode' && mentions.get(term.value) === 1 && depth < MAX_DEPTH;
  const contentOf = ({ predicate, object }: RDF.Quad, depth: number): string => {
    const inner = isOwned(object, depth) && (about.get(object.value) ?? []).map(quad => contentOf(quad, depth + 1));
    return `${predicate.value} ${inner ? hashOf(inner.sort().join('\n')) : formatTerm(object)}`;
  };
  const names = new Map<string, RDF.BlankNode>();
  function name(label: string, path: string, depth: number): void {
    const twins = new Map<string, number>();
    for (const quad of (about.get(label) ?? []).filter(({ object }) => isOwned(object, depth))) {
      const content = contentOf(quad, depth);
      const own = hashOf(`${path} ${content} ${twins.set(content, (twins.get(content) ?? 0) + 1).get(content)}`);
      names.set(quad.object.value, DF.blankNode(`m${own}`));
      name(quad.object.value, own, depth + 1);
    }
  }
  new Set(members.map(({ object }) => object.value)).forEach(member => name(member, member, 0));
  const named = <T extends RDF.Term>(term: T): T | RDF.BlankNode =>
    (term.termType === 'BlankNode' && names.get(term.value)) || term;
  return names.size === 0
    ? quads
    : quads.map(quad => DF.quad(named(quad.subject), quad.predicate, named(quad.object), named(quad.graph)));
}
