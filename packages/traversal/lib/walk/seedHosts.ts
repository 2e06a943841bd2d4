import type { Link } from './Link';

/** Tells whether a link is on the host of a seed. Others may have filled an index, so it may name no other private address. */
export function onHostOfAny(seeds: readonly Link[]): (link: Link) => boolean {
  const hostnameOf = ({ url }: Link): string => (URL.canParse(url) ? new URL(url).hostname : '');
  const hostnames = new Set(seeds.map(hostnameOf));
  return link => hostnames.has(hostnameOf(link));
}
