import type { ITermFactory } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Budget } from '../Budget';
import { RDF_NS } from '../values';

export const RDFA = 'http://www.w3.org/ns/rdfa#';

const isCopy = ({ predicate }: RDF.Quad): boolean => predicate.value === `${RDFA}copy`;
const declaresPattern = ({ predicate, object }: RDF.Quad): boolean =>
  object.value === `${RDFA}Pattern` && predicate.value === `${RDF_NS}type`;

/**
 * Gives a resource the properties of each `rdfa:Pattern` that it names with `rdfa:copy`, and leaves out the patterns that
 * were used. This is HTML+RDFa 1.1, section 3.5.
 */
export function withPatternsCopied(quads: RDF.Quad[], terms: ITermFactory, budget: Budget): RDF.Quad[] {
  const patterns = new Map(quads.filter(declaresPattern).map(({ subject }) => [subject.value, [] as RDF.Quad[]]));
  if (patterns.size === 0) {
    return quads;
  }
  quads.forEach(quad => declaresPattern(quad) || patterns.get(quad.subject.value)?.push(quad));
  const namesPattern = (quad: RDF.Quad): boolean => isCopy(quad) && patterns.has(quad.object.value);
  const used = new Set(quads.filter(namesPattern).map(({ object }) => object.value));
  return quads
    .filter(({ subject }) => !used.has(subject.value))
    .flatMap(quad => {
      if (!namesPattern(quad)) {
        return quad;
      }
      const copies: RDF.Quad[] = [];
      // A pattern can name further ones, also in a circle.
      const reached = new Set([quad.object.value]);
      for (const pattern of reached) {
        const properties = patterns.get(pattern)!;
        budget.countCopies(properties.length);
        for (const property of properties) {
          if (namesPattern(property)) {
            reached.add(property.object.value);
          } else {
            copies.push(terms.quad(quad.subject, property.predicate, property.object));
          }
        }
      }
      return copies;
    });
}
