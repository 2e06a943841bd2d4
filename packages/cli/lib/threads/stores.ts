// The caches that live in memory stay in the server's thread, so that all queries share them.
import type { MessagePort } from 'node:worker_threads';
import { MemoryStore } from '@mapless/actor-metadata-cache-memory/internal';
import { MemoryResponses } from '@mapless/bus-http-client/internal/MemoryResponses';
import { messageOf } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/internal';

const METHODS = {
  [PRIVATE_KEYS.metadataStore]: ['get', 'put', 'delete', 'scan', 'find', 'close'],
  [PRIVATE_KEYS.responseStore]: ['get', 'set', 'delete', 'clear', 'forget'],
};

type Call = [number: number, store: keyof typeof METHODS, method: string, args: unknown[]];
type Result = [number: number, value: unknown, error?: string];

/** Makes the stores, and gives the function that serves them to a thread. */
export function sharedStores(): (port: MessagePort) => void {
  const stores = {
    [PRIVATE_KEYS.metadataStore]: new MemoryStore(),
    [PRIVATE_KEYS.responseStore]: new MemoryResponses(),
  };
  return port => {
    port.on('message', async ([number, name, method, args]: Call) => {
      try {
        const value: unknown = await Reflect.apply(Reflect.get(stores[name], method), stores[name], args);
        port.postMessage([number, ['get', 'scan', 'find'].includes(method) ? value : undefined] satisfies Result);
      } catch (error) {
        port.postMessage([number, undefined, messageOf(error)] satisfies Result);
      }
    });
    port.unref();
  };
}

/** The entries of a context under which a thread's engine finds those stores. */
export function borrowedStores(port: MessagePort): Record<string, unknown> {
  const waiting = new Map<number, (result: Result) => void>();
  let count = 0;
  port.on('message', (result: Result) => {
    waiting.get(result[0])!(result);
    waiting.delete(result[0]);
  });
  const call = (store: string, method: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      waiting.set(count, ([, value, error]) => (error === undefined ? resolve(value) : reject(new Error(error))));
      port.postMessage([count++, store, method, args]);
    });
  const proxy = (store: string, methods: string[]): object =>
    Object.fromEntries(methods.map(method => [method, (...args: unknown[]) => call(store, method, args)]));
  return Object.fromEntries(Object.entries(METHODS).map(([store, methods]) => [store, proxy(store, methods)]));
}
