import type { LookupFunction } from 'node:net';
import { UsageError } from '@mapless/model';
import { EnvHttpProxyAgent } from 'undici';
import { SETTINGS } from './settings';
import type { IRoute } from './Origin';

/** The route that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` ask for, if they name a proxy. */
export function proxyRoute(lookup: LookupFunction, timeout: number): IRoute | undefined {
  const [httpProxy, httpsProxy] = ['HTTP_PROXY', 'HTTPS_PROXY'].map(proxyIn);
  // Many proxies allow a tunnel to port 443 only.
  const options = { ...SETTINGS, connect: { lookup, timeout }, httpProxy, httpsProxy, proxyTunnel: false };
  return httpProxy || httpsProxy
    ? { lookup, timeout, proxy: () => new EnvHttpProxyAgent({ ...options, connections: 1 }) }
    : undefined;
}

/** The proxy that an environment variable names, or an empty string. As for curl, it needs no scheme. */
function proxyIn(variable: string): string {
  const value = (process.env[variable.toLowerCase()] || process.env[variable] || '').trim();
  const url = !value || value.includes('://') ? value : `http://${value}`;
  if (url && !URL.canParse(url)) {
    throw new UsageError(`${variable} is not a URL such as http://proxy.example:3128.`);
  }
  return url;
}
