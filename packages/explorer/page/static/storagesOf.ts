import { Parser } from 'n3';

const STORAGE = 'http://www.w3.org/ns/pim/space#storage';
const TIMEOUT_MS = 10_000;

/** The storages that a WebID's public profile names, if they are as secure as it is. None if it cannot be read. */
export async function storagesOf(webId: string): Promise<string[]> {
  try {
    const response = await fetch(webId, {
      headers: { accept: 'text/turtle' },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return new Parser({ baseIRI: response.url, format: 'text/turtle' })
      .parse(response.ok ? await response.text() : '')
      .filter(({ subject, predicate }) => subject.value === webId && predicate.value === STORAGE)
      .map(({ object }) => object.value)
      .filter(url => URL.canParse(url) && ['https:', new URL(webId).protocol].includes(new URL(url).protocol));
  } catch {
    return [];
  }
}
