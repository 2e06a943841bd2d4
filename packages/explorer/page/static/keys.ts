// The keys that tokens are bound to. Only IndexedDB can keep a key that no script may read.
import type { UseStore } from 'idb-keyval';
import { clear, createStore, get, set } from 'idb-keyval';
import { keyOf } from '../storage';

let opened: UseStore | undefined;
const store = (): UseStore => (opened ??= createStore(keyOf('keys'), 'keys'));

/** Gives the name by which they can be recalled. */
export async function keepKeys(keys: CryptoKeyPair): Promise<string> {
  const name = crypto.randomUUID();
  await set(name, keys, store());
  return name;
}

export function recallKeys(name: string): Promise<CryptoKeyPair | undefined> {
  return get(name, store());
}

/** This makes the tokens of all tabs useless, also of those that are closed. */
export function forgetKeys(): Promise<void> {
  return clear(store());
}
