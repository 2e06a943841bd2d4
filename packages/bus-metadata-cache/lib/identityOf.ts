import { KeysHttp, KeysInitQuery } from '@comunica/context-entries';
import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import type { IIdentity } from '@mapless/metadata/internal';
import { credentialsIn } from '@mapless/metadata/internal';

/** Gathers every way in which a query's requests can carry credentials. */
export function identityOf({ context, options, query }: IActionStrategy): IIdentity {
  const sources = [context.get(KeysInitQuery.querySourcesUnidentified) ?? []].flat();
  const urls = [
    ...sources.map(source => String((source as { value?: unknown } | null)?.value ?? source)),
    ...query.iris,
    ...[...(query.dataset?.default ?? []), ...(query.dataset?.named ?? [])].map(graph => graph.value),
    ...options.schema,
    options.proxy ?? '',
  ];
  return {
    name: options.cacheIdentity,
    credentials: [options.httpAuth, ...urls.map(credentialsIn)].filter(secret => secret !== undefined),
    opaque: Boolean(context.get(KeysHttp.fetch) ?? context.get(KeysHttp.includeCredentials)),
  };
}
