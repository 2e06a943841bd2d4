// The key of a public copy is its URL. That of any other has three lines: a name, a secret, and the URL.
import type { IResponseStore } from './stores';

/** Ends the key of a URL's second form: the response to another `Accept` header than that of the first. */
export const SECOND_FORM = '#2';

export type Forgotten = Parameters<NonNullable<IResponseStore['forget']>>[0];

/** What stands before the URL in each key of an identity. */
export function prefixOf(name: string, secret: string): string {
  return `${JSON.stringify(name)}\n${JSON.stringify(secret)}\n`;
}

export function partsOf(key: string): { url: string; identity?: { name: string; secret: string } } {
  if (!key.startsWith('"')) {
    return { url: key };
  }
  const [name, secret, url] = key.split('\n');
  return { url, identity: { name: JSON.parse(name), secret } };
}

export function formsOf(urls: readonly string[]): string[] {
  return urls.flatMap(url => [url, url + SECOND_FORM]);
}

/** Those of a store's keys that its `forget` has to delete. */
export function keysToForget(keys: Iterable<string>, what: Forgotten): string[] {
  if ('name' in what) {
    const start = `${JSON.stringify(what.name)}\n`;
    return [...keys].filter(key => key.startsWith(start));
  }
  const urls = new Set(formsOf(what.urls));
  return [...keys].filter(key => urls.has(key.slice(key.lastIndexOf('\n') + 1)));
}
