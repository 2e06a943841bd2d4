import { CONNECTED, Connections, queryShape } from '@mapless/evaluation';
import type { Follow, IDocument, ILinkExtractor, IQuery } from '@mapless/model';

/** Follows the IRIs that partial solutions bind, if those are connected to the query's constants or to a seed. */
export function boundExtractor(query: IQuery): ILinkExtractor {
  const released: string[] = [];
  const connections: Connections = new Connections(queryShape(query), ({ termId, gained }) => {
    const term = gained & CONNECTED ? connections.terms.term(termId) : undefined;
    if (term?.termType === 'NamedNode') {
      released.push(term.value);
    }
  });
  const extract = ({ quads }: IDocument, follow: Follow, isSeed: boolean): void => {
    connections.add(quads, isSeed);
    released.splice(0).forEach(iri => follow(iri));
  };
  return {
    cumulative: true,
    // The iterator join asks for no link along a path, so with one it has to be brought them all.
    onDemand: query.pathPatterns.length === 0,
    extract: (document, follow) => extract(document, follow, false),
    extractFromSeed: (document, follow) => extract(document, follow, true),
  };
}
