import type { ILinkExtractor, IQuery } from '@mapless/model';
import { documentUrl, UsageError } from '@mapless/model';
import { RDF_TYPE, withoutCredentials } from '@mapless/model/lib/internal';
import type { ILocalFile } from '@mapless/sources/lib/internal';
import type * as RDF from '@rdfjs/types';

export type Seed =
  /** An `inferred` seed was taken from the query. One of the type `any` is a document unless it turns out to be more. */
  | { type: 'any' | 'document' | 'endpoint' | 'fragments'; url: string; inferred?: boolean }
  | { type: 'file'; file: ILocalFile }
  | { type: 'store'; store: RDF.Source | RDF.DatasetCore }
  | { type: 'text'; text: string; mediaType: string; baseIRI: string };

/**
 * The given seeds, or else those of the query; and in both cases the graphs that it names with `FROM`.
 * @param webId A seed of a query that names no resource but classes.
 */
export function seedsOf(
  given: readonly Seed[],
  query: IQuery,
  rules: Iterable<ILinkExtractor>,
  webId?: string,
): Seed[] {
  for (const seed of given) {
    if ('url' in seed && !documentUrl(seed.url)) {
      throw new UsageError(
        `The seed ${JSON.stringify(withoutCredentials(seed.url))} is not a URL that starts with http:// or https://. ` +
          "In the library, a file is { type: 'local', value: PATH }.",
      );
    }
  }
  const { default: defaults = [], named = [] } = query.dataset ?? {};
  const isClass = (iri: string): boolean =>
    query.patterns.some(({ predicate, object }) => predicate.value === RDF_TYPE && object.value === iri);
  const namesNone = given.length === 0 && !query.dataset && query.iris.filter(documentUrl).every(isClass);
  const iris = [
    ...(webId && namesNone ? [webId] : []),
    ...(given.length === 0 ? [...query.iris, ...[...rules].flatMap(rule => rule.seeds ?? [])] : []),
    ...[...defaults, ...named].map(graph => graph.value),
  ];
  const seeds = [...given, ...iris.filter(documentUrl).map((url): Seed => ({ type: 'document', url, inferred: true }))];
  if (seeds.length === 0) {
    throw new UsageError(
      'There is no seed to start from: the query has no HTTP IRI as a subject or object, or in ' +
        'VALUES. Give the URL of a document, or a file, before the query (in the library: as `sources`).',
    );
  }
  return seeds;
}
