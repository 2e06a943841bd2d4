import type { IResponseStore } from './stores';

/** The store that outlasts the program: a folder, or in a browser a database, which needs no name. */
export async function lastingStore(name?: string): Promise<IResponseStore | undefined> {
  if (globalThis.process?.versions?.node) {
    return name === undefined ? undefined : new (await import('./FolderStore')).FolderStore(name);
  }
  return 'indexedDB' in globalThis ? (await import('./databaseStore')).databaseStore(name) : undefined;
}
