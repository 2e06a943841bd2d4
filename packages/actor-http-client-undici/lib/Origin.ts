import type { LookupFunction, Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Dispatcher } from 'undici';
import { buildConnector, Client } from 'undici';
import type { Exchange } from './Exchange';
import type { IHttp1Owner } from './Http1Connection';
import { Http1Connection } from './Http1Connection';
import type { IHttp2Owner } from './Http2Connection';
import { Http2Connection, resetError } from './Http2Connection';
import { MAX_HEADER_BYTES, SETTINGS } from './settings';
import type { IConnection, OpenConnections } from './OpenConnections';
import { isAboutContinue, withNodeHttp } from './withNodeHttp';

const MAX_REFUSALS = 3;

/** How the connections to an origin are made. */
export interface IRoute {
  lookup: LookupFunction;
  timeout: number;
  /** Makes the dispatcher for one connection through a proxy. */
  proxy?: () => Dispatcher;
}

/** The connections to one origin. Over TLS, the server's choice on the first one tells which protocol it speaks. */
export class Origin implements IHttp1Owner, IHttp2Owner {
  private readonly url: URL;
  private readonly connections = new Set<IConnection>();
  private readonly idle: Http1Connection[] = [];
  private http2?: Http2Connection;
  /** The exchanges that wait for the latest of the connections that are being made with an offer of HTTP/2. */
  private waiting?: Exchange[];
  private connectHttp1?: buildConnector.connector;
  private connectEither?: buildConnector.connector;
  private speaksHttp1: boolean;
  private sendsContinue = false;

  public constructor(
    public readonly name: string,
    private readonly route: IRoute,
    private readonly all: OpenConnections,
  ) {
    this.url = new URL(name);
    this.speaksHttp1 = this.url.protocol === 'http:' || route.proxy !== undefined;
  }

  public send(exchange: Exchange): void {
    if (exchange.isOver) {
      return;
    }
    try {
      if (this.sendsContinue) {
        withNodeHttp(exchange, { lookup: this.route.lookup, maxHeaderSize: MAX_HEADER_BYTES });
      } else if (this.speaksHttp1) {
        (this.idle.pop() ?? this.added(new Http1Connection(this))).send(exchange);
      } else if (this.http2?.takesRequests) {
        this.http2.send(exchange);
      } else if (this.waiting) {
        this.waiting.push(exchange);
      } else {
        this.negotiate([exchange]);
      }
    } catch (error) {
      exchange.fail(error as Error);
    }
  }

  public close(): void {
    this.connections.forEach(connection => connection.close());
  }

  public dispatcher(onConnecting: (socket: Socket) => void, connected?: Socket): Dispatcher {
    const { lookup, timeout, proxy } = this.route;
    const connect: buildConnector.connector = (options, done) => {
      const socket = connected;
      connected = undefined;
      if (socket && !socket.destroyed) {
        queueMicrotask(() => done(null, socket));
      } else {
        onConnecting((this.connectHttp1 ??= buildConnector({ lookup, timeout }))(options, done) as unknown as Socket);
      }
    };
    return proxy?.() ?? new Client(this.url, { ...SETTINGS, connect });
  }

  public onIdle(connection: Http1Connection): void {
    this.idle.push(connection);
  }

  public onClosed(connection: IConnection): void {
    const position = this.idle.indexOf(connection as Http1Connection);
    if (position >= 0) {
      this.idle.splice(position, 1);
    }
    this.connections.delete(connection);
    this.all.delete(connection);
  }

  public recover(exchange: Exchange, error: Error): boolean {
    if (!isAboutContinue(error) || exchange.isWrite || this.route.proxy) {
      return false;
    }
    this.sendsContinue = true;
    this.send(exchange);
    return true;
  }

  public onHttp1Required(exchange: Exchange): void {
    this.speaksHttp1 = true;
    exchange.onRefusal();
    this.send(exchange);
  }

  public onRefused(exchanges: Exchange[], taken: number): void {
    exchanges.forEach(exchange => exchange.onRefusal());
    if (taken > 0) {
      // The next connection will take as few requests, so several are made at once.
      for (let start = 0; start < exchanges.length; start += taken) {
        this.negotiate(exchanges.slice(start, start + taken));
      }
      return;
    }
    for (const exchange of exchanges) {
      if (++exchange.refusals > MAX_REFUSALS) {
        exchange.fail(resetError('The server keeps refusing the request'));
      } else {
        this.send(exchange);
      }
    }
  }

  /** Makes a connection that offers both protocols, and then sends these exchanges. */
  private negotiate(exchanges: Exchange[]): void {
    const { hostname, host, protocol, port } = this.url;
    const { lookup, timeout } = this.route;
    const target = { hostname: hostname.replaceAll(/[[\]]/gu, ''), host, protocol, port };
    this.waiting = exchanges;
    this.connectEither ??= buildConnector({ lookup, timeout, allowH2: true });
    const socket = this.connectEither(target, (...[error]) => {
      this.onClosed(pending);
      this.waiting = this.waiting === exchanges ? undefined : this.waiting;
      if (error) {
        exchanges.forEach(exchange => exchange.fail(error));
        return;
      }
      if (exchanges.every(({ isOver }) => isOver)) {
        socket.destroy();
      } else if (socket.alpnProtocol === 'h2') {
        this.http2?.retire();
        this.http2 = this.added(new Http2Connection(this, this.name, socket));
      } else {
        this.speaksHttp1 = true;
        this.added(new Http1Connection(this, socket)).release();
      }
      exchanges.forEach(exchange => this.send(exchange));
    }) as unknown as TLSSocket;
    const pending = this.added({ isIdle: false, close: () => (this.onClosed(pending), void socket.destroy()) });
  }

  private added<T extends IConnection>(connection: T): T {
    this.all.add(connection);
    this.connections.add(connection);
    return connection;
  }
}
