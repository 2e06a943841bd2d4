import { STATUS_CODES } from 'node:http';
import type { ClientHttp2Session } from 'node:http2';
import type { Socket } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Exchange } from './Exchange';
import type { IMessage } from './messages';
import { MAX_HEADER_BYTES } from './messages';

const [CANCEL, HTTP_1_1_REQUIRED] = [0x8, 0xd];
/** How much a server may send ahead of one reader, and of all. The default of 64 KiB would cost round trips. */
const [STREAM_WINDOW, SESSION_WINDOW] = [2 ** 21, 2 ** 26];

/** A connection that speaks HTTP/2. An answer counts only if its stream has ended in good order, and at its length. */
export class Http2 {
  /** The server has asked for HTTP/1.1. */
  public isRefused = false;
  private readonly session: ClientHttp2Session;
  private streams = 0;

  public constructor(origin: string, socket: Socket) {
    this.session = process.getBuiltinModule('node:http2').connect(origin, {
      createConnection: () => socket,
      maxHeaderListPairs: 2 ** 14,
      maxSessionMemory: (2 * SESSION_WINDOW) / 2 ** 20,
      settings: { enablePush: false, initialWindowSize: STREAM_WINDOW, maxHeaderListSize: MAX_HEADER_BYTES },
    });
    this.session.once('connect', () => this.isOpen && this.session.setLocalWindowSize(SESSION_WINDOW));
    // Each stream hears of it too.
    this.session.on('error', () => undefined).unref();
  }

  public get isOpen(): boolean {
    return !this.session.closed && !this.session.destroyed;
  }

  public send({ path, method, headers, body }: IMessage, exchange: Exchange): void {
    const { session } = this;
    const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) };
    const stream = session.request(
      { ...headers, ...length, ':method': method, ':path': path },
      { endStream: body === undefined },
    );
    let missing: number | undefined;
    let [isWhole, reason] = [false, 'The server closed the stream'];
    const abort = (): void => {
      stream.close(CANCEL);
      stream.destroy();
      // The connection may be dead, so further requests get a new one.
      if (missing === undefined) {
        session.close();
      }
    };
    const controller = {
      abort,
      pause: () => void stream.pause(),
      resume: () => void stream.resume(),
    } as unknown as Dispatcher.DispatchController;
    if (this.streams++ === 0) {
      session.ref();
    }
    stream
      .on('response', ({ ':status': status = 0, ...received }) => {
        missing = status === 304 ? 0 : Number(received['content-length'] ?? 0);
        exchange.onResponseStart(
          controller,
          status,
          Object.fromEntries(Object.entries(received)),
          STATUS_CODES[status],
        );
      })
      .on('data', (chunk: Buffer) => {
        missing! -= chunk.length;
        exchange.onResponseData(controller, chunk);
      })
      .on('end', () => (isWhole = !stream.rstCode && missing !== undefined && missing <= 0) && exchange.onResponseEnd())
      .on('error', error => (reason = error.message))
      .on('close', () => {
        this.isRefused ||= stream.rstCode === HTTP_1_1_REQUIRED;
        if (--this.streams === 0) {
          session.unref();
        }
        if (!isWhole) {
          exchange.onResponseError(controller, Object.assign(new Error(reason), { code: 'ECONNRESET' }));
        }
      });
    if (body !== undefined) {
      stream.end(body);
    }
    exchange.onRequestStart(controller);
  }

  public destroy(): void {
    this.session.destroy();
  }
}
