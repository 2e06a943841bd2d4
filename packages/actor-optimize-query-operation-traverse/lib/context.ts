// Reads a query's context. Comunica has by then replaced the short names of its own keys.
import { KeysCore, KeysHttp, KeysHttpProxy, KeysInitQuery } from '@comunica/context-entries';
import { ActionContextKey } from '@comunica/core';
import type { Bindings, IActionContext } from '@comunica/types';
import type { IOptions, IRunListeners } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { printable, resolveOptions } from '@mapless/model/lib/internal';

export interface ITraversalContext extends Partial<IOptions>, IRunListeners<Bindings> {
  /** Stops the run. The result stream fails with the signal's reason. */
  signal?: AbortSignal;
}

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
