import { clear, createStore, del, delMany, get, keys, set } from 'idb-keyval';
import { keysToForget } from './keys';
import type { IResponseStore, IStoredResponse } from './stores';

/** Keeps responses in an IndexedDB database. A browser that refuses, as it does over its quota, causes a miss. */
export function databaseStore(database = 'mapless-documents'): IResponseStore {
  const open = createStore(database, 'responses');
  // Where storage is blocked, opening throws at once.
  const store: typeof open = async (mode, use) => open(mode, use);
  const miss = (): undefined => undefined;
  return {
    get: key => get<IStoredResponse>(key, store).catch(miss),
    set: (key, response) => set(key, response, store).catch(() => del(key, store).catch(miss)),
    delete: key => del(key, store).catch(miss),
    clear: () => clear(store),
    forget: async what => delMany(keysToForget(await keys<string>(store), what), store),
  };
}
