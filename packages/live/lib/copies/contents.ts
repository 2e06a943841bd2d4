import type { IContent } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { BlankLabels } from '../BlankLabels';
import { hasBlankNode, termsOf } from '../BlankLabels';
import { keyOfTerms } from '../rows';

/** The triples of a document, with the labels that its blank nodes had in the version before. */
export function withLastingLabels(quads: RDF.Quad[], before: readonly RDF.Quad[], labels: BlankLabels): RDF.Quad[] {
  const open = quads.filter(hasBlankNode);
  if (open.length === 0) {
    return quads;
  }
  const rename = labels.relabel(before.filter(hasBlankNode).map(termsOf), open.map(termsOf));
  return quads.map(quad => (hasBlankNode(quad) ? rename(quad) : quad));
}

/** The triples that only one of two versions has. */
export function changedTriples(before: IContent, after: IContent): RDF.Quad[] {
  // Most edits leave the start and the end of a document as they were, and those need no keys.
  let [start, end] = [0, 0];
  const shorter = Math.min(before.quads.length, after.quads.length);
  while (start < shorter && before.quads[start].equals(after.quads[start])) {
    start++;
  }
  while (start + end < shorter && before.quads.at(-1 - end)!.equals(after.quads.at(-1 - end))) {
    end++;
  }
  const [old, fresh] = [before, after].map(
    ({ quads }) => new Map(quads.slice(start, quads.length - end).map(quad => [keyOfTerms(termsOf(quad)), quad])),
  );
  return [...old, ...fresh].filter(([key]) => old.has(key) !== fresh.has(key)).map(([, quad]) => quad);
}
