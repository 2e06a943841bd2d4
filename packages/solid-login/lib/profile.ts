// What a WebID's public profile says, for a login that has no engine at hand.
import { Parser } from 'n3';
import { isSecure, secureOrigins } from './origins';

const ISSUER = 'http://www.w3.org/ns/solid/terms#oidcIssuer';
const STORAGE = 'http://www.w3.org/ns/pim/space#storage';
const TIMEOUT_MS = 10_000;

/** The identity provider of a WebID. The address of the profile will do too, without the fragment. */
export async function issuerOf(webId: string): Promise<string | undefined> {
  return (await valuesOf(ISSUER, webId, subject => [subject, subject.split('#')[0]].includes(webId)))[0];
}

/** The origins of a WebID's storages that may get a token. */
export async function storageOriginsOf(webId: string): Promise<string[]> {
  return secureOrigins(await valuesOf(STORAGE, webId, subject => subject === webId));
}

/** None if the profile cannot be read, or comes over plain HTTP, where anybody could have changed it. */
async function valuesOf(property: string, url: string, isSubject: (iri: string) => boolean): Promise<string[]> {
  if (!isSecure(url)) {
    return [];
  }
  try {
    const response = await fetch(url, { headers: { accept: 'text/turtle' }, signal: AbortSignal.timeout(TIMEOUT_MS) });
    return new Parser({ baseIRI: response.url, format: 'text/turtle' })
      .parse(response.ok && isSecure(response.url) ? await response.text() : '')
      .filter(({ subject, predicate }) => predicate.value === property && isSubject(subject.value))
      .map(({ object }) => object.value);
  } catch {
    return [];
  }
}
