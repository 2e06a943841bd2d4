import { USER_AGENT } from '@mapless/look-up';
import type { IHttpClient, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import { UsageError } from '@mapless/model';
import type { Dispatcher } from 'undici';
import { Agent, EnvHttpProxyAgent } from 'undici';
import { ACCEPT_ENCODING } from './Body';
import { Exchange } from './Exchange';
import { Resolver } from './Resolver';
import { isAboutContinue, withNodeHttp } from './withNodeHttp';

/** A Solid server can send a `Link` header of many kilobytes. */
const MAX_HEADER_BYTES = 2 ** 20;

/** Uses undici's dispatcher directly, so that a response costs no stream and no `Response`. */
export class UndiciClient implements IHttpClient {
  private readonly resolver: Resolver;
  private readonly agent: Dispatcher;
  private readonly open: Exchange[] = [];
  /** The origins that send `100 Continue` unasked. */
  private readonly continuing = new Set<string>();

  public constructor(private readonly options: ILookUpOptions) {
    this.resolver = new Resolver(options);
    // One timer for each request stands in for undici's three.
    const connect = { lookup: this.resolver.lookup, timeout: options.httpTimeout };
    const settings = { headersTimeout: 0, bodyTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES, connect };
    const [httpProxy, httpsProxy] = ['HTTP_PROXY', 'HTTPS_PROXY'].map(proxyIn);
    // Many proxies allow a tunnel to port 443 only.
    this.agent =
      httpProxy || httpsProxy
        ? new EnvHttpProxyAgent({ ...settings, httpProxy, httpsProxy, proxyTunnel: false })
        : new Agent(settings);
  }

  public request(request: IHttpRequest): Promise<IHttpResponse> {
    const { url, body } = request;
    return new Promise((resolve, reject) => {
      const { origin, pathname, search } = new URL(url);
      const method = request.method ?? (body === undefined ? 'GET' : 'POST');
      const headers = { 'user-agent': USER_AGENT, 'accept-encoding': ACCEPT_ENCODING, ...request.headers };
      const exchange = new Exchange(request, this.options, this.open, resolve, error => {
        const isNews = isAboutContinue(error) && this.agent instanceof Agent && !request.method;
        return isNews ? resolve((this.continuing.add(origin), this.request(request))) : reject(error);
      });
      if (this.continuing.has(origin)) {
        withNodeHttp(
          url,
          { method, headers, body, lookup: this.resolver.lookup, maxHeaderSize: MAX_HEADER_BYTES },
          exchange,
        );
      } else {
        this.agent.dispatch({ origin, path: pathname + search, method, headers, body }, exchange);
      }
    });
  }

  /** A name that does not resolve is for the request to report, or for a proxy to resolve. */
  public async addressesOf(hostname: string): Promise<string[]> {
    return (await this.resolver.resolve(hostname).catch(() => [])).map(({ address }) => address);
  }

  public close(): void {
    this.resolver.close();
    this.open.splice(0).forEach(exchange => exchange.fail(new Error('The query has ended')));
    void this.agent.destroy();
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
