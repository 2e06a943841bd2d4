const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/u;

/** A secure page may not request `http:`, loopback aside, but most such IRIs answer under `https:` too. */
export function allowedByPage(url: string, origin: string | undefined): string {
  const isBlocked = origin?.startsWith('https:') && url.startsWith('http:') && !LOOPBACK.test(new URL(url).hostname);
  return isBlocked ? url.replace('http:', 'https:') : url;
}
