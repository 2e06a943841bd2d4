import { ActionContextKey } from '@comunica/core';
import type { IActionContext } from '@comunica/types';
import type { IOptions, IStreamingClient, Topic } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type { IHooks } from '@mapless/model/internal';
import { HOOKS, PRIVATE_KEYS } from '@mapless/model/internal';
import type { IIdentities, Send } from './HttpCache';
import { HttpCache } from './HttpCache';
import { formsOf, prefixOf } from './keys';
import { lastingStore } from './lastingStore';
import { MemoryResponses } from './MemoryResponses';
import type { IPart } from './Slot';
import { whole } from './Slot';
import type { IResponseStore } from './stores';

/** The `cacheIdentity` of whoever sends no credentials. */
const PUBLIC = 'public';
/** Stands in for an `Authorization` header, to keep what a user has read without their login apart from the rest. */
const WITHOUT_LOGIN = 'without login';

type Senders = Pick<IStreamingClient, 'request' | 'requestStreamed'>;

/** What is needed of a query. */
interface IAsker {
  context: IActionContext;
  options: IOptions;
  notify?: (message: string, about: Topic) => void;
}

/** By the bus, since the actors of one engine share their store in memory. */
const memories = new WeakMap<object, IResponseStore>();

/** The stores of one actor, and whose copies go to which. */
export class Keeper {
  /** By folder. A browser has one without a folder too. */
  private readonly lasting = new Map<string | undefined, IResponseStore | undefined>();
  /** Tells apart the logins that have neither a name nor a WebID. */
  private readonly marks = new WeakMap<object, string>();

  public constructor(
    private readonly bus: object,
    private readonly storeIn: (folder: string) => Promise<IResponseStore | undefined>,
  ) {}

  /**
   * Puts the kept responses in front of a query's client.
   * @param login What stands for credentials that the client adds by itself.
   */
  public async wrap(client: Senders, query: IAsker, login: object | undefined): Promise<Senders> {
    const cache = new HttpCache(await this.identitiesOf(query, login), query.options);
    const streamed: Send = client.requestStreamed ?? client.request;
    return {
      request: async request => whole(await cache.request(request, client.request)),
      requestStreamed: request => cache.request(request, streamed),
    };
  }

  /**
   * Drops every identity's copy of a URL. Without one, it drops the copies of the context's `cacheIdentity`, or all.
   * @param context Can name a store that no query has opened yet, and the `proxy` that a response came through.
   */
  public async forget(url: string | undefined, context: IActionContext): Promise<void> {
    const [folder, proxy = '', name] = ['httpCacheDir', 'proxy', 'cacheIdentity'].map(key =>
      context.get(new ActionContextKey<string>(key)),
    );
    if (folder ?? name) {
      // A folder that cannot be reached has nothing to forget.
      await this.open(folder).catch(() => undefined);
    }
    const document = url && (documentUrl(url) ?? url);
    const urls = document && [...new Set(['', proxy, documentUrl(proxy) ?? ''])].map(prefix => prefix + document);
    for (const store of [memories.get(this.bus), ...this.lasting.values()]) {
      if (urls) {
        await (store?.forget ? store.forget({ urls }) : Promise.all(formsOf(urls).map(key => store?.delete(key))));
      } else {
        await (name && name !== PUBLIC && store?.forget ? store.forget({ name }) : store?.clear());
      }
    }
  }

  private async identitiesOf(query: IAsker, login: object | undefined): Promise<IIdentities> {
    const { context, options, notify } = query;
    const { cacheIdentity, httpCacheDir } = options;
    const hooks = context.get(new ActionContextKey<IHooks>(HOOKS)) ?? {};
    const { webId } = hooks;
    const name = cacheIdentity === PUBLIC ? undefined : cacheIdentity;
    const memory = this.memoryFor(context);
    const lasting = (httpCacheDir ?? cacheIdentity) ? await this.open(httpCacheDir) : undefined;
    const isAnonymous = !hooks.login && (!login || cacheIdentity === PUBLIC);
    const who = isAnonymous ? '' : (webId ?? this.markOf(hooks.login ?? login!));
    let isToBeTold = lasting !== undefined;

    const partOf = async (authorization?: string): Promise<IPart> => {
      if (name) {
        const secret = authorization && lasting ? await disguised(name, authorization) : authorization;
        return { store: lasting ?? memory, prefix: prefixOf(name, secret ?? ''), webId };
      }
      if (isAnonymous && !authorization) {
        return { store: lasting ?? memory, prefix: '' };
      }
      if (isToBeTold) {
        isToBeTold = false;
        notify?.(noticeFor(options), 'setup');
      }
      return { store: memory, prefix: prefixOf('', `${who} ${authorization ?? ''}`) };
    };
    const parts = new Map<string | undefined, Promise<IPart>>();
    return {
      partFor(authorization, anonymous) {
        const key = anonymous && hooks.login ? WITHOUT_LOGIN : authorization;
        return parts.get(key) ?? parts.set(key, partOf(key)).get(key)!;
      },
      mayChange: login !== undefined && !name && !webId,
    };
  }

  private memoryFor(context: IActionContext): IResponseStore {
    const shared = context.get(new ActionContextKey<IResponseStore>(PRIVATE_KEYS.responseStore));
    const memory = memories.get(this.bus) ?? shared ?? new MemoryResponses();
    memories.set(this.bus, memory);
    return memory;
  }

  private async open(folder: string | undefined): Promise<IResponseStore | undefined> {
    if (!this.lasting.has(folder)) {
      this.lasting.set(folder, await (folder === undefined ? lastingStore() : this.storeIn(folder)));
    }
    return this.lasting.get(folder);
  }

  private markOf(login: object): string {
    // Threads share the store in memory, so a counter would not do.
    const mark = this.marks.get(login) ?? `${Math.random()}${Math.random()}`;
    this.marks.set(login, mark);
    return mark;
  }
}

/** Whoever can read the store sees this value, so guessing a password from it is slow. */
async function disguised(name: string, authorization: string): Promise<string> {
  const { partitionOf } = await import('@mapless/metadata/internal');
  return (await partitionOf({ name, credentials: [authorization], opaque: false }))!;
}

function noticeFor({ cacheIdentity }: IOptions): string {
  const advice = cacheIdentity === PUBLIC ? 'another name than "public"' : 'a name';
  return `What is read with a login or credentials is kept in memory only. To keep it for later runs, give ${advice} to --cache-identity (cacheIdentity).`;
}
