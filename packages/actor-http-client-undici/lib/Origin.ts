import type { LookupAddress } from 'node:dns';
import type { LookupFunction, Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Dispatcher } from 'undici';
import { Agent, buildConnector } from 'undici';
import type { Exchange } from './Exchange';
import { Http2 } from './Http2';
import type { IMessage } from './messages';
import { MAX_HEADER_BYTES, SETTINGS } from './messages';
import { withNodeHttp } from './withNodeHttp';

/** The connections to one origin, at given addresses. Over TLS, the first one tells which protocol it speaks. */
export class Origin {
  /** It sends `100 Continue` unasked. */
  public continues = false;
  private readonly url: URL;
  private readonly agent: Dispatcher;
  private http2?: Http2;
  private speaksHttp1: boolean;
  /** The connection that is being made to find out, and the requests that wait for it. */
  private first?: Socket;
  private readonly waiting: [IMessage, Exchange][] = [];

  public constructor(
    origin: string,
    private readonly addresses: LookupAddress[],
    private readonly timeout: number,
  ) {
    this.url = new URL(origin);
    this.speaksHttp1 = this.url.protocol === 'http:';
    const connect = buildConnector({ lookup: this.lookup, timeout });
    this.agent = new Agent({
      ...SETTINGS,
      connect: (options, done) => {
        const { first } = this;
        this.first = undefined;
        return first && !first.destroyed ? queueMicrotask(() => done(null, first)) : connect(options, done);
      },
    });
  }

  public send(message: IMessage, exchange: Exchange): void {
    this.speaksHttp1 ||= this.http2?.isRefused === true;
    try {
      if (this.continues) {
        withNodeHttp(message, { lookup: this.lookup, maxHeaderSize: MAX_HEADER_BYTES }, exchange);
      } else if (this.speaksHttp1) {
        this.agent.dispatch(message, exchange);
      } else if (this.http2?.isOpen) {
        this.http2.send(message, exchange);
      } else if (this.waiting.push([message, exchange]) === 1) {
        this.negotiate();
      }
    } catch (error) {
      exchange.fail(error as Error);
    }
  }

  public destroy(): void {
    this.waiting.length = 0;
    this.first?.destroy();
    this.http2?.destroy();
    void this.agent.destroy();
  }

  private negotiate(): void {
    const { hostname, host, protocol, port, origin } = this.url;
    const connect = buildConnector({ lookup: this.lookup, timeout: this.timeout, allowH2: true });
    const target = { hostname: hostname.replaceAll(/[[\]]/gu, ''), host, protocol, port };
    this.first = connect(target, (error, socket) => {
      if (error) {
        this.first = undefined;
      } else if ((socket as TLSSocket).alpnProtocol === 'h2') {
        this.first = undefined;
        this.http2 = new Http2(origin, socket);
      } else {
        this.speaksHttp1 = true;
      }
      this.waiting
        .splice(0)
        .forEach(([message, exchange]) => (error ? exchange.fail(error) : this.send(message, exchange)));
    }) as unknown as Socket;
  }

  private readonly lookup: LookupFunction = (_hostname, { all }, callback) => {
    const [first] = this.addresses;
    process.nextTick(() => (all ? callback(null, this.addresses) : callback(null, first.address, first.family)));
  };
}
