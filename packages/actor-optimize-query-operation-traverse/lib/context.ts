// Reads a query's context. Comunica has by then replaced the short names of its own keys.
import { KeysCore, KeysHttp, KeysHttpProxy, KeysInitQuery, KeysQuerySourceIdentify } from '@comunica/context-entries';
import { ActionContextKey } from '@comunica/core';
import type { Bindings, IActionContext } from '@comunica/types';
import type { IOptions, IRunListeners } from '@mapless/model';
import { optionError, printable, UsageError } from '@mapless/model';
import { OPTIONS, resolveOptions, withDefaultRules } from '@mapless/model/internal';
import type { OwnOrder, OwnRule } from './OwnStrategy';
import { OwnStrategy } from './OwnStrategy';

export interface ITraversalContext extends Partial<Omit<IOptions, 'priority' | 'follow'>>, IRunListeners<Bindings> {
  /** The link order: a name, or one of your own. */
  priority?: string | OwnOrder;
  /** The link rules. If the first starts with `+` or `-`, they change the engine's default ones. */
  follow?: readonly (string | OwnRule)[];
  /** Stops the run. The result stream fails with the signal's reason. */
  signal?: AbortSignal;
}

function get<K extends keyof ITraversalContext>(context: IActionContext, key: K): ITraversalContext[K] {
  return context.get(new ActionContextKey<ITraversalContext[K]>(key));
}

/**
 * The options, and the caller's own strategies by the names that they have in those.
 * @param isFresh Turns the HTTP cache off, even where the engine's defaults turn it on.
 */
export function optionsOf(
  context: IActionContext,
  defaults: Record<string, unknown>,
  isFresh = false,
): { options: IOptions; own: Map<string, OwnStrategy> } {
  const lenient = context.get(KeysInitQuery.lenient);
  const comunica: Record<string, unknown> = {
    httpTimeout: context.get(KeysHttp.httpTimeout),
    httpAuth: context.get(KeysHttp.auth),
    httpCache: context.get(new ActionContextKey('noCache')) ? false : context.get(KeysHttp.httpCache),
    strict: lenient === undefined ? undefined : !lenient,
    proxy: proxyOf(context),
  };
  const own = new Map<string, OwnStrategy>();
  const named = (option: 'priority' | 'follow', value: unknown): unknown => {
    const strategy = Object(value) === value && !Array.isArray(value) && new OwnStrategy(option, value as object, own);
    return strategy ? (own.set(strategy.name, strategy), strategy.name) : value;
  };
  const stays = context.get(KeysQuerySourceIdentify.traverse) === false;
  const follow = withDefaultRules(
    get(context, 'follow') ?? undefined,
    stays ? ['none'] : (defaults.follow ?? OPTIONS.follow.default),
  );
  const strategies: Record<string, unknown> = {
    priority: named('priority', get(context, 'priority')),
    follow: [follow].flat().map(rule => named('follow', rule)),
  };
  const options = resolveOptions(key => strategies[key] ?? get(context, key) ?? comunica[key] ?? defaults[key]);
  const httpCache = options.httpCache || Boolean(options.httpCacheDir ?? options.revalidate ?? options.offline);
  const keeping = isFresh ? { httpCache: false, httpCacheDir: undefined, revalidate: undefined } : { httpCache };
  return { options: { ...options, ...keeping, follow: changed(options.follow) }, own };
}

/** Carries out the `+` and `-` in a list of rules. */
function changed(rules: readonly string[]): string[] {
  const names = new Set<string>();
  for (const rule of rules) {
    if (!rule.startsWith('-')) {
      names.add(rule.replace(/^\+/u, ''));
    } else if (!names.delete(rule.slice(1))) {
      throw optionError(
        'follow',
        `cannot take away ${JSON.stringify(rule.slice(1))}. The rules are: ${[...names].join(', ')}.`,
      );
    }
  }
  return [...names];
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
export function listenersOf(context: IActionContext, { quiet }: IOptions): IRunListeners<Bindings> {
  const log = context.get(KeysCore.log);
  const warn = (message: string): unknown => quiet || log?.warn(printable(message));
  const [onDocument, onFailure, onReport] = [
    get(context, 'onDocument'),
    get(context, 'onFailure'),
    get(context, 'onReport'),
  ];
  return {
    onLink: get(context, 'onLink'),
    onRow: get(context, 'onRow'),
    onNotice: (!quiet && get(context, 'onNotice')) || warn,
    onDocument(event) {
      log?.info(`Fetched ${event.url}`, { triples: event.triples });
      onDocument?.(event);
    },
    onFailure(failure) {
      warn(`${failure.url} failed: ${failure.reason}`);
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
