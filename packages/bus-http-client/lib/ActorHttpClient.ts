import type { ActorHttpInvalidateListenable } from '@comunica/bus-http-invalidate';
import type { IAction, IActorArgs, IActorOutput, IActorTest, Mediate } from '@comunica/core';
import { ActionContextKey, Actor } from '@comunica/core';
import type { IHttpClient, IOptions, IStreamingClient, Topic } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/internal';
import type { Keeper } from './Keeper';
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
  /** Its code is loaded when it is first needed. */
  private keeper?: Promise<Keeper>;
  /** Ends when the stores have forgotten all that was invalidated so far. */
  private forgetting = Promise.resolve();

  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorHttpClientArgs) {
    super(args);
    args.httpInvalidator.addInvalidateListener(({ url, context }) => {
      if (this.keeper ?? ['httpCacheDir', 'cacheIdentity'].some(key => context.get(new ActionContextKey(key)))) {
        const done = this.forgetting.then(async () => (await this.loadKeeper()).forget(url, context));
        this.forgetting = done.catch(() => undefined);
        // A logout has to know if copies are left. An update that has been written must not fail for them.
        context.get(new ActionContextKey<Promise<void>[]>(PRIVATE_KEYS.forgetting))?.push(url ? this.forgetting : done);
      }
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
    const { options } = action;
    let senders: Pick<IStreamingClient, 'request' | 'requestStreamed'> = {
      request: observed(client.request),
      requestStreamed: client.requestStreamed && observed(client.requestStreamed),
    };
    if (options.httpCache || options.httpCacheDir) {
      await this.forgetting;
      senders = await (await this.loadKeeper()).wrap(senders, action, this.loginOf(action));
    }
    const wrapped: IHttpClient = {
      request: senders.request,
      // Offline, no name is resolved, unless the address guard has to keep a stranger from the copies of private hosts.
      addressesOf: options.offline && !options.untrustedSeeds ? undefined : client.addressesOf?.bind(client),
      close: () => client.close(),
    };
    // A copy of this client with a `request` of its own must not be bypassed, so this is not enumerable.
    return { client: Object.defineProperty(wrapped, 'requestStreamed', { value: senders.requestStreamed }) };
  }

  /** What stands for a login that the client adds by itself. Each has copies of its own. */
  protected loginOf(_action: IActionHttpClient): object | undefined {
    return undefined;
  }

  /** The store for `httpCacheDir`: that folder, or in a browser the IndexedDB database of that name. */
  protected async storeIn(folder: string): Promise<IResponseStore | undefined> {
    return (await import('./lastingStore')).lastingStore(folder);
  }

  private loadKeeper(): Promise<Keeper> {
    return (this.keeper ??= import('./Keeper').then(
      ({ Keeper }) => new Keeper(this.bus, folder => this.storeIn(folder)),
    ));
  }
}

export interface IActionHttpClient extends IAction {
  options: IOptions;
  /** Gives the user a notice. */
  notify?: (message: string, about: Topic) => void;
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
