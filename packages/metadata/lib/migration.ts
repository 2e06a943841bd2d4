import type { IMetadataStore } from './store';

/** An entry as it was read, and the value that it is to have. */
export type Migration = readonly [key: string, old: string, value: string];

/**
 * Brings every entry to the current format. It can be cut off, repeated, and run by several processes at once.
 * @param adopt Makes the changes whose entries are still as they were read, and indexes those entries.
 */
export async function migrate(
  store: Pick<IMetadataStore, 'scan'>,
  adopt: (changes: Migration[]) => Promise<unknown>,
): Promise<void> {
  // Loaded here, so that the process of a cache folder starts without it.
  const { upgraded } = await import('./entries');
  let cursor: string | undefined;
  do {
    const page = await store.scan('', [], cursor);
    cursor = page.cursor;
    await adopt(page.entries.map(entry => [...entry, upgraded(entry)]));
  } while (cursor !== undefined);
}
