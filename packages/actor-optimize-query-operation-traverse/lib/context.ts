// Reads a query's context. Comunica has by then replaced the short names of its own keys.
import { KeysCore, KeysHttp, KeysHttpProxy, KeysInitQuery } from '@comunica/context-entries';
import { ActionContextKey } from '@comunica/core';
import type { Bindings, IActionContext, QuerySourceUnidentified } from '@comunica/types';
import type { IOptions, IRunListeners } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { printable, resolveOptions, withoutCredentials } from '@mapless/model/lib/internal';
import type { Seed } from '@mapless/traversal/lib/internal';

export interface ITraversalContext extends Partial<IOptions>, IRunListeners<Bindings> {
  /** Stops the run. The result stream fails with the signal's reason. */
  signal?: AbortSignal;
}

/** Comunica's types of source that are documents to a traversal. */
const DOCUMENT_TYPES = new Set([undefined, 'auto', 'file', 'hypermedia', 'traverse']);

function get<K extends keyof ITraversalContext>(context: IActionContext, key: K): ITraversalContext[K] {
  return context.get(new ActionContextKey<ITraversalContext[K]>(key));
}

export function optionsOf(context: IActionContext, defaults: Record<string, unknown>): IOptions {
  const lenient = context.get(KeysInitQuery.lenient);
  const comunica: Record<string, unknown> = {
    httpTimeout: context.get(KeysHttp.httpTimeout),
    httpAuth: context.get(KeysHttp.auth),
    httpCache: context.get(KeysHttp.httpCache),
    strict: lenient === undefined ? undefined : !lenient,
    proxy: proxyOf(context),
  };
  return resolveOptions(key => get(context, key) ?? comunica[key] ?? defaults[key]);
}

function proxyOf(context: IActionContext): string | undefined {
  const handler = context.get(KeysHttpProxy.httpProxyHandler) as { prefixUrl?: string } | undefined;
  if (handler && !handler.prefixUrl) {
    throw new UsageError('httpProxyHandler must be a ProxyHandlerStatic. Give `proxy` or `fetch` instead.');
  }
  return handler?.prefixUrl;
}

export function signalOf(context: IActionContext): AbortSignal | undefined {
  return get(context, 'signal') ?? context.get(KeysHttp.httpAbortSignal);
}

/** The caller's listeners, with Comunica's logger listening in. */
export function listenersOf(context: IActionContext): IRunListeners<Bindings> {
  const log = context.get(KeysCore.log);
  const [onDocument, onFailure, onReport] = [
    get(context, 'onDocument'),
    get(context, 'onFailure'),
    get(context, 'onReport'),
  ];
  return {
    onLink: get(context, 'onLink'),
    onRow: get(context, 'onRow'),
    onNotice: get(context, 'onNotice') ?? (message => log?.warn(printable(message))),
    onDocument(event) {
      log?.info(`Fetched ${event.url}`, { triples: event.triples });
      onDocument?.(event);
    },
    onFailure(failure) {
      log?.warn(printable(`${failure.url} failed: ${failure.reason}`));
      onFailure?.(failure);
    },
    onReport:
      onReport ??
      (({ ended, complete, documents }) => {
        // A stream that a bound has cut short ends like any other, so a caller who takes no report is told here.
        if (!complete && ended !== 'aborted' && ended !== 'failed') {
          console.warn(
            `Mapless: the answer is incomplete; the walk ended with ${ended} after ${documents} documents. ` +
              'Pass onReport to handle this yourself.',
          );
        }
      }),
  };
}

export function seedsOf(context: IActionContext): Seed[] {
  return [context.get(KeysInitQuery.querySourcesUnidentified) ?? []].flat().filter(namesSeed).map(seedOf);
}

/** `{ type: 'traverse' }` alone asks another engine for a traversal from the query's own IRIs. */
function namesSeed(source: QuerySourceUnidentified): boolean {
  const { type, value } = (source ?? {}) as { type?: string; value?: unknown };
  return type !== 'traverse' || Boolean(value);
}

function seedOf(source: QuerySourceUnidentified): Seed {
  if (typeof source === 'string' || source instanceof URL) {
    const typed = /^(\w+)@(.*)$/su.exec(String(source));
    return seedOf(typed ? { type: typed[1], value: typed[2] } : { value: String(source) });
  }
  if (isStore(source)) {
    return { type: 'store', store: source };
  }
  const { type, value, mediaType, baseIRI = '' } = (source ?? {}) as unknown as Record<string, string | undefined>;
  if (isStore(value)) {
    return seedOf(value);
  }
  if (typeof value !== 'string') {
    throw new UsageError('A source must be a URL, an RDF/JS store, or { type, value }.');
  }
  if (mediaType !== undefined) {
    return { type: 'text', text: value, mediaType, baseIRI };
  }
  if (type !== 'sparql' && !DOCUMENT_TYPES.has(type)) {
    throw new UsageError(
      `The source ${type}@${withoutCredentials(value)} has an unknown type. Write sparql@URL for an endpoint, ` +
        'or the URL alone for a document.',
    );
  }
  return { type: type === 'sparql' ? 'endpoint' : 'document', url: value };
}

function isStore(source: unknown): source is Extract<Seed, { type: 'store' }>['store'] {
  return typeof source === 'object' && source !== null && 'match' in source;
}
