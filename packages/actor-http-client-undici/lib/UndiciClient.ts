import type { LookupAddress } from 'node:dns';
import { isIP } from 'node:net';
import { USER_AGENT } from '@mapless/look-up';
import type { IHttpRequest, IHttpResponse, ILookUpOptions, IOpenResponse, IStreamingClient } from '@mapless/model';
import type { IExchangeContext, IMessage } from './Exchange';
import { Exchange } from './Exchange';
import { IdleOrigins } from './IdleOrigins';
import { ACCEPT_ENCODING } from './Inflater';
import { OpenConnections } from './OpenConnections';
import { OpenExchanges } from './OpenExchanges';
import type { IRoute } from './Origin';
import { Origin } from './Origin';
import { proxyRoute } from './proxyRoute';
import { lookupOf, Resolver } from './Resolver';

/** A path and a query that a URL parser would leave as they are. */
const PLAIN_PATH = /^(?:\/(?!\.|%2e)[\w.~%=&:@,;+!$()*-]*)+(?:\?[\w.~%=&:@,;+!$()*/?-]+)?$/iu;

/** The client of one query. It uses undici's dispatchers directly, so that a response costs no stream and no `Response`. */
export class UndiciClient implements IStreamingClient, IExchangeContext {
  public readonly open = new OpenExchanges<Exchange>();
  private readonly resolver: Resolver;
  private readonly proxy?: IRoute;
  private readonly origins = new Map<string, Origin>();
  /** For each origin that a later query can use, its key in `idleOrigins`. */
  private readonly keys = new Map<Origin, string>();
  private isClosed = false;

  /** The last two arguments are shared by the clients of one engine. */
  public constructor(
    public readonly options: ILookUpOptions,
    private readonly idleOrigins = new IdleOrigins(),
    private readonly connections = new OpenConnections(),
  ) {
    this.resolver = new Resolver(options);
    this.proxy = proxyRoute(this.resolver.lookup, options.httpTimeout);
  }

  public request(request: IHttpRequest): Promise<IHttpResponse> {
    return this.requestStreamed(request, false);
  }

  public requestStreamed(request: IHttpRequest, streams = true): Promise<IOpenResponse> {
    return new Promise((resolve, reject) => {
      const message = this.messageOf(request);
      const exchange = new Exchange(this, request, message, streams, resolve, reject);
      const known = this.origins.get(message.origin);
      if (known) {
        known.send(exchange);
      } else {
        this.originAt(message.origin).then(
          origin => origin.send(exchange),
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
    const unfinished = this.open.list();
    const busy = new Set(unfinished.map(({ message }) => message.origin));
    this.isClosed = true;
    this.resolver.close();
    this.open.stopTimer();
    unfinished.forEach(exchange => exchange.fail(new Error('The query has ended')));
    for (const origin of this.origins.values()) {
      const key = this.keys.get(origin);
      if (key === undefined || busy.has(origin.name)) {
        origin.close();
      } else {
        this.idleOrigins.leave(key, origin);
      }
    }
    this.origins.clear();
  }

  private messageOf({ url, method, headers, body }: IHttpRequest): IMessage {
    const slash = url.indexOf('/', 'https://'.length);
    let origin = this.origins.get(url.slice(0, slash))?.name;
    let path = url.slice(slash);
    // Most URLs have a known origin and a plain path, and need no parser.
    if (origin === undefined || !PLAIN_PATH.test(path)) {
      const parsed = new URL(url);
      origin = parsed.origin;
      path = parsed.pathname + parsed.search;
    }
    return {
      origin,
      path,
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      headers: { 'user-agent': USER_AGENT, 'accept-encoding': ACCEPT_ENCODING, ...headers },
      body,
    };
  }

  private async originAt(name: string): Promise<Origin> {
    const { hostname } = new URL(name);
    const needsAddresses = !this.proxy && !isIP(hostname) && !hostname.startsWith('[');
    const addresses = needsAddresses ? await this.resolver.resolve(hostname) : [];
    if (this.isClosed) {
      throw new Error('The query has ended');
    }
    if (!this.origins.has(name)) {
      this.origins.set(
        name,
        this.proxy ? new Origin(name, this.proxy, this.connections) : this.direct(name, addresses),
      );
    }
    return this.origins.get(name)!;
  }

  /** An earlier query's connections serve only if they go to the addresses that this query's guard has checked. */
  private direct(name: string, addresses: LookupAddress[]): Origin {
    const timeout = this.options.httpTimeout;
    const key = [name, timeout, ...addresses.map(({ address }) => address).sort()].join(' ');
    const origin =
      this.idleOrigins.take(key) ?? new Origin(name, { lookup: lookupOf(addresses), timeout }, this.connections);
    this.keys.set(origin, key);
    return origin;
  }
}
