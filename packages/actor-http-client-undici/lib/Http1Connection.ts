import type { Socket } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Exchange, ICarrier } from './Exchange';
import type { IConnection } from './OpenConnections';

export interface IHttp1Owner {
  /** Makes the dispatcher of one connection. It tells `onConnecting` of each socket that it opens. */
  dispatcher(onConnecting: (socket: Socket) => void, socket?: Socket): Dispatcher;
  onIdle(connection: Http1Connection): void;
  onClosed(connection: Http1Connection): void;
  /** Gives true if it has sent a failed exchange again in another way. */
  recover(exchange: Exchange, error: Error): boolean;
}

/** A connection that speaks HTTP/1.1, one exchange at a time. If the server has closed it, undici connects again. */
export class Http1Connection implements IConnection, ICarrier {
  public isIdle = false;
  private readonly dispatcher: Dispatcher;

  /** @param socket One that is connected already. */
  public constructor(
    private readonly owner: IHttp1Owner,
    private socket?: Socket,
  ) {
    this.dispatcher = owner.dispatcher(opened => (this.socket = opened), socket);
  }

  public send(exchange: Exchange): void {
    this.isIdle = false;
    exchange.carrier = this;
    this.dispatcher.dispatch(exchange.message, exchange);
  }

  public release(): void {
    this.isIdle = true;
    this.owner.onIdle(this);
  }

  public recover(exchange: Exchange, error: Error): boolean {
    exchange.carrier = undefined;
    this.close();
    return this.owner.recover(exchange, error);
  }

  public close(): void {
    this.owner.onClosed(this);
    // This may be called from within one of undici's callbacks, where the dispatcher must not change.
    queueMicrotask(() => {
      this.dispatcher.destroy().catch(() => undefined);
      // undici leaves a socket alone that is still connecting, and that would keep the process alive.
      this.socket?.destroy();
    });
  }
}
