import { LRUCache } from 'lru-cache';
import type { Forgotten } from './keys';
import { keysToForget } from './keys';
import type { IResponseStore, IStoredResponse } from './stores';

export const MAX_MEMORY_BYTES = 256 * 2 ** 20;
/** About what the headers and the policy of a response take. */
const OVERHEAD_BYTES = 2048;

/** Keeps the responses of all identities within one bound. The least recently used go first. */
export class MemoryResponses extends LRUCache<string, IStoredResponse> implements IResponseStore {
  public constructor() {
    super({ maxSize: MAX_MEMORY_BYTES, sizeCalculation: ({ body }) => body.length + OVERHEAD_BYTES });
  }

  public forget(what: Forgotten): void {
    keysToForget(this.keys(), what).forEach(key => this.delete(key));
  }
}
