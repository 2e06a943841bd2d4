import { IPv4, IPv6 } from 'ipaddr.js';

const GLOBAL_UNICAST = IPv6.parseCIDR('2000::/3');

/** Whether an IP address is anything but a public unicast one: loopback, a local network, link-local, reserved. */
export function isPrivateAddress(address: string): boolean {
  if (IPv4.isValid(address)) {
    return IPv4.parse(address).range() !== 'unicast';
  }
  if (!IPv6.isValid(address)) {
    return true;
  }
  const parsed = IPv6.parse(address);
  const range = parsed.range();
  // IPv4-mapped and NAT64 addresses stand for the IPv4 address in their last four bytes.
  if (range === 'ipv4Mapped' || (range === 'rfc6052' && parsed.parts[2] === 0)) {
    return isPrivateAddress(parsed.toByteArray().slice(-4).join('.'));
  }
  return range !== 'unicast' || !parsed.match(GLOBAL_UNICAST);
}

/** The address that the host name of a normalized URL stands for without a resolver, if any. */
export function literalAddress(hostname: string): string | undefined {
  if (hostname.startsWith('[')) {
    return hostname.slice(1, -1);
  }
  if (/(?:^|\.)localhost\.?$/u.test(hostname)) {
    return '127.0.0.1';
  }
  return /^\d+(?:\.\d+){3}$/u.test(hostname) ? hostname : undefined;
}
