import type { LookUps } from '@mapless/look-up/lib/internal';
import type { ILinkExtractor, IPattern, IQuery } from '@mapless/model';
import { documentUrl, UsageError } from '@mapless/model';
import { withoutCredentials } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { Link } from '../walk/Link';
import type { Links } from '../walk/Links';

export type Seed =
  /** An `inferred` seed was taken from the query. */
  | { type: 'document' | 'endpoint'; url: string; inferred?: boolean }
  | { type: 'store'; store: RDF.Source | RDF.DatasetCore }
  | { type: 'text'; text: string; mediaType: string; baseIRI: string };

/** The given seeds, or else those of the query; and in both cases the graphs that it names with `FROM`. */
export function seedsOf(given: readonly Seed[], query: IQuery, rules: Iterable<ILinkExtractor>): Seed[] {
  for (const seed of given) {
    if ('url' in seed && !documentUrl(seed.url)) {
      throw new UsageError(
        `The seed ${JSON.stringify(withoutCredentials(seed.url))} is not a URL that starts with http:// or https://. ` +
          'To query files, serve their folder with mapless-web.',
      );
    }
  }
  const { default: defaults = [], named = [] } = query.dataset ?? {};
  const iris = [
    ...(given.length === 0 ? [...query.iris, ...[...rules].flatMap(rule => rule.seeds ?? [])] : []),
    ...[...defaults, ...named].map(graph => graph.value),
  ];
  const seeds = [...given, ...iris.filter(documentUrl).map((url): Seed => ({ type: 'document', url, inferred: true }))];
  if (seeds.length === 0) {
    throw new UsageError(
      'There is no seed to start from: the query has no HTTP IRI as a subject or object, or in ' +
        'VALUES. Give the URL of a document before the query (in the library: as `sources`).',
    );
  }
  return seeds;
}

/**
 * @param patterns The triples to take from an endpoint or a store.
 * @param entails Then a store gives all its triples, since an axiom that comes later can make any matter.
 */
export function linksOf(
  seeds: readonly Seed[],
  links: Links,
  lookUps: LookUps,
  patterns: IPattern[],
  entails = false,
): Link[] {
  const urls = (inferred: boolean): string[] =>
    seeds.flatMap(seed => ('url' in seed && Boolean(seed.inferred) === inferred ? [seed.url] : []));
  lookUps.logIn(urls(false), urls(true));
  return [
    ...new Set(
      seeds.map((seed, position): Link => {
        switch (seed.type) {
          case 'document':
            return links.to(seed.url, true)!;
          case 'endpoint':
            return links.create(documentUrl(seed.url)!, () => lookUps.endpoint(documentUrl(seed.url)!, patterns));
          case 'store':
            return links.create(`urn:mapless:source:${position}`, () =>
              lookUps.store(seed.store, entails ? undefined : patterns),
            );
          case 'text':
            return links.create(`urn:mapless:source:${position}`, () =>
              lookUps.text(seed.text, seed.mediaType, seed.baseIRI),
            );
        }
      }),
    ),
  ];
}
