import { upgraded } from './entries';
import type { IMetadataStore } from './store';

/** An entry as it was read, and the value that it is to have. */
export type Change = readonly [key: string, old: string, value: string];

/**
 * Gives every entry its index. It can be cut off, repeated, and run by several processes at once.
 * @param adopt Makes the changes whose entries are still as they were read, and indexes those entries.
 */
export async function migrate(
  store: Pick<IMetadataStore, 'scan'>,
  adopt: (changes: Change[]) => Promise<unknown>,
): Promise<void> {
  let cursor: string | undefined;
  do {
    const page = await store.scan('', [], cursor);
    cursor = page.cursor;
    await adopt(page.entries.map(entry => [...entry, upgraded(entry)]));
  } while (cursor !== undefined);
}
