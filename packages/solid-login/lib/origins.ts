import { documentUrl, UsageError } from '@mapless/model';

const THIS_MACHINE = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/u;

/** Whether nobody on the network can read a request to this URL: it goes over TLS, or stays on this machine. */
export function isSecure(url: string): boolean {
  const { protocol, hostname } = URL.canParse(url) ? new URL(url) : { protocol: '', hostname: '' };
  return protocol === 'https:' || (protocol === 'http:' && THIS_MACHINE.test(hostname));
}

/** The origin of a URL that the user has named. */
export function originOf(url: string): string {
  if (!documentUrl(url)) {
    throw new UsageError(`An origin of a login must start with http:// or https://, not ${JSON.stringify(url)}.`);
  }
  return new URL(url).origin;
}

/** Of URLs that the user has not named, such as a WebID and its storages, the origins that may get a token. */
export function secureOrigins(urls: readonly string[]): string[] {
  return [...new Set(urls.filter(isSecure).map(originOf))];
}
