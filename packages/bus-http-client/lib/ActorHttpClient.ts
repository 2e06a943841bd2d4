import type { ActorHttpInvalidateListenable, IActionHttpInvalidate } from '@comunica/bus-http-invalidate';
import type { IAction, IActorArgs, IActorOutput, IActorTest, Mediate } from '@comunica/core';
import { ActionContextKey, Actor } from '@comunica/core';
import type { IHttpClient, IOptions, IStreamingClient } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/internal';
import type { IResponseStore } from './stores';

/**
 * Gives a query its HTTP client. Comunica's own HTTP bus is mediated for each request and answers with a fetch
 * `Response`, which doubles the time for small documents.
 */
export abstract class ActorHttpClient extends Actor<
  IActionHttpClient,
  IActorHttpClientTest,
  IActorHttpClientOutput,
  undefined
> {
  /** By folder. */
  private readonly stores = new Map<string, IResponseStore>();
  private loginStores = new WeakMap<object, IResponseStore>();
  /** Ends when the stores have forgotten all that was invalidated so far. */
  private forgetting = Promise.resolve();

  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorHttpClientArgs) {
    super(args);
    args.httpInvalidator.addInvalidateListener(action => {
      this.loginStores = new WeakMap();
      // A cache that cannot be reached has nothing to forget.
      this.forgetting = Promise.all([this.forgetting, this.forget(action).catch(() => undefined)]).then(
        () => undefined,
      );
    });
  }

  /** Observers of this bus hear of each request, as they would on Comunica's. The `stats` format counts those. */
  public override async runObservable(action: IActionHttpClient): Promise<IActorHttpClientOutput> {
    const output = this.run(action, undefined);
    const client: IStreamingClient = (await output).client;
    const observed =
      (send: IHttpClient['request']): IHttpClient['request'] =>
      request => {
        this.bus.onRun(this, action, output);
        return send.call(client, request);
      };
    const isCached = action.options.httpCache || action.options.httpCacheDir;
    const wrapped: IHttpClient = {
      request: isCached ? await this.cached(observed(client.request), action) : observed(client.request),
      addressesOf: client.addressesOf?.bind(client),
      close: () => client.close(),
    };
    // A copy of this client with a `request` of its own must not be bypassed, so this is not enumerable.
    return {
      client: Object.defineProperty(wrapped, 'requestStreamed', {
        value: !isCached && client.requestStreamed ? observed(client.requestStreamed) : undefined,
      }),
    };
  }

  /** What stands for a login that the client adds by itself. Each has a cache of its own, in memory. */
  protected loginOf(_action: IActionHttpClient): object | undefined {
    return undefined;
  }

  /** The store for `httpCacheDir`, if this actor can reach files. */
  protected async storeIn(_folder: string): Promise<IResponseStore | undefined> {
    return undefined;
  }

  /** The context can name a `httpCacheDir` that no query has opened yet, and the `proxy` that a response came through. */
  private async forget({ url, context }: IActionHttpInvalidate): Promise<void> {
    const [folder, proxy] = ['httpCacheDir', 'proxy'].map(key => context.get(new ActionContextKey<string>(key)));
    const opened = folder && !this.stores.has(folder) ? await this.storeIn(folder) : undefined;
    if (opened) {
      this.stores.set(folder!, opened);
    }
    const document = url && (documentUrl(url) ?? url);
    const prefixes = new Set(['', proxy ?? '', documentUrl(proxy ?? '') ?? '']);
    await Promise.all(
      [...this.stores.values()].flatMap(store =>
        document ? [...prefixes].map(prefix => store.delete(prefix + document)) : [store.clear()],
      ),
    );
  }

  private async cached(send: IHttpClient['request'], action: IActionHttpClient): Promise<IHttpClient['request']> {
    const { HttpCache, memoryStore } = await import('./caching');
    await this.forgetting;
    const { options } = action;
    const login = this.loginOf(action);
    const folder = options.httpCacheDir ?? '';
    const inMemory = (): IResponseStore =>
      action.context.get(new ActionContextKey<IResponseStore>(PRIVATE_KEYS.responseStore)) ?? memoryStore();
    const store = login
      ? (this.loginStores.get(login) ?? inMemory())
      : (this.stores.get(folder) ?? (folder ? await this.storeIn(folder) : undefined) ?? inMemory());
    if (login) {
      this.loginStores.set(login, store);
    } else {
      this.stores.set(folder, store);
    }
    const cache = new HttpCache(send, store, options, login !== undefined);
    return request => cache.request(request);
  }
}

export interface IActionHttpClient extends IAction {
  options: IOptions;
}

export interface IActorHttpClientTest extends IActorTest {
  /** The relative cost of a request. The cheapest actor that can serve the query is chosen. */
  time: number;
}

export interface IActorHttpClientOutput extends IActorOutput {
  client: IHttpClient;
}

export interface IActorHttpClientArgs extends IActorArgs<
  IActionHttpClient,
  IActorHttpClientTest,
  IActorHttpClientOutput
> {
  /**
   * Tells of calls to the engine's `invalidateHttpCache`.
   * @default {<default_invalidator> a <npmd:@comunica/bus-http-invalidate/^5.0.0/components/ActorHttpInvalidateListenable.jsonld#ActorHttpInvalidateListenable>}
   */
  httpInvalidator: ActorHttpInvalidateListenable;
}

export type MediatorHttpClient = Mediate<IActionHttpClient, IActorHttpClientOutput, IActorHttpClientTest>;
