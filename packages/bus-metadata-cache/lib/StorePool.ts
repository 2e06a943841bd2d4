import type { IMetadataStore } from '@mapless/metadata';

/** How long a store stays open for the next query. */
const LINGER_MS = 2000;

interface IShared {
  readonly store: Promise<IMetadataStore>;
  users: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Lets queries share one open store for each location. After a failure, the next query opens it anew. */
export class StorePool {
  private readonly stores = new Map<string, IShared>();

  public constructor(private readonly open: (where: string) => Promise<IMetadataStore>) {}

  /** Closing what is borrowed gives it back. */
  public async borrow(where: string): Promise<IMetadataStore> {
    const shared = this.stores.get(where) ?? { store: this.open(where), users: 0 };
    this.stores.set(where, shared);
    clearTimeout(shared.timer);
    shared.users++;
    const retire = (): boolean => this.stores.get(where) === shared && this.stores.delete(where);
    const watched = <T>(call: Promise<T>): Promise<T> => {
      call.catch(retire);
      return call;
    };
    const store = await watched(shared.store);
    const close = (): void => {
      retire();
      // Nobody is left to hear of it.
      store.close().catch(() => undefined);
    };
    return {
      get: keys => watched(store.get(keys)),
      put: (entries, maxBytes) => watched(store.put(entries, maxBytes)),
      delete: keys => watched(store.delete(keys)),
      scan: (prefix, words, cursor) => watched(store.scan(prefix, words, cursor)),
      find: store.find && (prefixes => watched(store.find!(prefixes))),
      async close() {
        if (--shared.users === 0) {
          shared.timer = setTimeout(close, LINGER_MS);
          shared.timer.unref?.();
        }
      },
    };
  }
}
