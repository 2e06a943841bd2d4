import { isIP } from 'node:net';
import { USER_AGENT } from '@mapless/look-up';
import type { IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import { UsageError } from '@mapless/model';
import type { IOpenResponse, IStreamingClient } from '@mapless/model/lib/internal';
import type { Dispatcher } from 'undici';
import { EnvHttpProxyAgent } from 'undici';
import { ACCEPT_ENCODING } from './Body';
import { Exchange } from './Exchange';
import type { IMessage } from './messages';
import { SETTINGS } from './messages';
import { Origin } from './Origin';
import { Resolver } from './Resolver';
import { Spares } from './Spares';
import { isAboutContinue } from './withNodeHttp';

/** Uses undici's dispatcher directly, so that a response costs no stream and no `Response`. */
export class UndiciClient implements IStreamingClient {
  private readonly resolver: Resolver;
  private readonly proxy?: Dispatcher;
  private readonly exchanges: Exchange[] = [];
  private readonly origins = new Map<string, { key: string; origin: Origin }>();
  private isClosed = false;

  public constructor(
    private readonly options: ILookUpOptions,
    private readonly spares = new Spares(),
  ) {
    this.resolver = new Resolver(options);
    const [httpProxy, httpsProxy] = ['HTTP_PROXY', 'HTTPS_PROXY'].map(proxyIn);
    if (httpProxy || httpsProxy) {
      const connect = { lookup: this.resolver.lookup, timeout: options.httpTimeout };
      // Many proxies allow a tunnel to port 443 only.
      this.proxy = new EnvHttpProxyAgent({ ...SETTINGS, connect, httpProxy, httpsProxy, proxyTunnel: false });
    }
  }

  public request(request: IHttpRequest): Promise<IHttpResponse> {
    return this.requestStreamed(request, false);
  }

  public requestStreamed(request: IHttpRequest, streams = true): Promise<IOpenResponse> {
    const { url, body } = request;
    return new Promise((resolve, reject) => {
      const { origin, hostname, pathname, search } = new URL(url);
      const method = request.method ?? (body === undefined ? 'GET' : 'POST');
      const headers = { 'user-agent': USER_AGENT, 'accept-encoding': ACCEPT_ENCODING, ...request.headers };
      const message: IMessage = { origin, path: pathname + search, method, headers, body };
      const exchange = new Exchange(request, this.options, this.exchanges, streams, resolve, error => {
        const used = isAboutContinue(error) && !request.method ? this.origins.get(origin)?.origin : undefined;
        return used ? resolve(((used.continues = true), this.requestStreamed(request, streams))) : reject(error);
      });
      const known = this.origins.get(origin);
      if (this.proxy) {
        this.proxy.dispatch(message, exchange);
      } else if (known) {
        known.origin.send(message, exchange);
      } else {
        this.originAt(origin, hostname).then(
          found => found.send(message, exchange),
          error => exchange.fail(error),
        );
      }
    });
  }

  /** A name that does not resolve is for the request to report, or for a proxy to resolve. */
  public async addressesOf(hostname: string): Promise<string[]> {
    return (await this.resolver.resolve(hostname).catch(() => [])).map(({ address }) => address);
  }

  public close(): void {
    const busy = new Set(this.exchanges.map(({ request }) => new URL(request.url).origin));
    this.isClosed = true;
    this.resolver.close();
    this.exchanges.splice(0).forEach(exchange => exchange.fail(new Error('The query has ended')));
    this.origins.forEach(({ key, origin }, name) =>
      busy.has(name) ? origin.destroy() : this.spares.leave(key, origin),
    );
    this.origins.clear();
    void this.proxy?.destroy();
  }

  private async originAt(name: string, hostname: string): Promise<Origin> {
    const addresses = isIP(hostname) || hostname.startsWith('[') ? [] : await this.resolver.resolve(hostname);
    if (this.isClosed) {
      throw new Error('The query has ended');
    }
    if (!this.origins.has(name)) {
      const { httpTimeout } = this.options;
      const key = [name, httpTimeout, ...addresses.map(({ address }) => address).sort()].join(' ');
      this.origins.set(name, { key, origin: this.spares.take(key) ?? new Origin(name, addresses, httpTimeout) });
    }
    return this.origins.get(name)!.origin;
  }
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
