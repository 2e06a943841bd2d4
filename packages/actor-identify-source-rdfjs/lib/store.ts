import type { IContent, IPattern } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { constantOf } from '@mapless/model';

export function isStore(value: unknown): value is RDF.Source | RDF.DatasetCore {
  return typeof value === 'object' && value !== null && 'match' in value;
}

/** The quads of an RDF/JS source that match any of these patterns, or all of them. */
export async function readStore(
  source: RDF.Source | RDF.DatasetCore,
  factory: RDF.DataFactory,
  patterns?: readonly IPattern[],
): Promise<IContent> {
  const own = <T extends RDF.Term>(term: T): T | RDF.BlankNode =>
    term.termType === 'BlankNode' ? factory.blankNode(term.value) : term;
  const quads: RDF.Quad[] = [];
  const take = ({ subject, predicate, object, graph }: RDF.Quad): unknown =>
    quads.push(factory.quad(own(subject), predicate, own(object), own(graph)));
  const constantsOf = ({ subject, predicate, object }: IPattern): (RDF.Term | null)[] =>
    [subject, predicate, object].map(term => constantOf(term) ?? null);
  for (const constants of patterns?.map(constantsOf) ?? [[]]) {
    const found = source.match(...constants);
    if (Symbol.iterator in found) {
      [...found].forEach(take);
    } else {
      await new Promise((resolve, reject) => found.on('error', reject).on('end', resolve).on('data', take));
    }
  }
  return { quads, headers: {}, private: true };
}
