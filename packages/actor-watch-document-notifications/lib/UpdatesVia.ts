import { documentUrl } from '@mapless/model';
import type { Access } from './Access';
import type { IConnection, IConnectionListener, IProtocol, ITopic } from './protocol';
import type { ISocket } from './sockets';

/** One document on a shared socket. */
interface ISubscriber extends IConnectionListener {
  url: string;
  onAcknowledged(): void;
}

interface ISharedSocket {
  opened: Promise<ISocket>;
  subscribers: Set<ISubscriber>;
  opening: AbortController;
}

/** Solid's older WebSockets API, `solid-0.1`: one socket for a server, which answers `sub URL` with `ack` and `pub`. */
export class UpdatesVia implements IProtocol {
  private readonly sockets = new Map<string, ISharedSocket>();

  public constructor(private readonly access: Access) {}

  public offerOf({ headers }: ITopic): string | undefined {
    return headers['updates-via']?.trim() || undefined;
  }

  public connect(topic: ITopic, _: unknown, listener: IConnectionListener, signal: AbortSignal): Promise<IConnection> {
    const address = this.offerOf(topic)!;
    // Whether the address may be reached depends on the server that names it.
    const key = `${new URL(topic.url).origin} ${address}`;
    const shared = this.sockets.get(key) ?? this.open(key, address, topic);
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', abort);
      };
      // The protocol has no way to unsubscribe, other than to close the socket.
      const close = async (): Promise<boolean> => {
        if (shared.subscribers.delete(subscriber) && shared.subscribers.size === 0) {
          this.close(key, shared);
        }
        return true;
      };
      const fail = (error: unknown): void => {
        stopWaiting();
        void close();
        reject(error);
      };
      const abort = (): void => fail(signal.reason);
      const subscriber: ISubscriber = {
        url: topic.url,
        onChange: () => listener.onChange(),
        onLost: () => fail(new Error('The WebSocket was closed')),
        onAcknowledged: () => {
          stopWaiting();
          subscriber.onLost = () => listener.onLost();
          resolve({ comparesState: false, close });
        },
      };
      const timer = setTimeout(() => fail(new Error('The subscription was not acknowledged')), this.access.timeoutMs);
      signal.addEventListener('abort', abort);
      shared.subscribers.add(subscriber);
      shared.opened.then(socket => socket.send(`sub ${topic.url}`)).catch(fail);
    });
  }

  private open(key: string, url: string, topic: ITopic): ISharedSocket {
    const subscribers = new Set<ISubscriber>();
    const opening = new AbortController();
    const onMessage = (text: string): void => {
      const [word, iri = ''] = text.trim().split(/\s+/u, 2);
      const named = documentUrl(iri);
      for (const subscriber of [...subscribers].filter(each => each.url === named)) {
        if (word === 'ack') {
          subscriber.onAcknowledged();
        } else if (word === 'pub') {
          subscriber.onChange();
        }
      }
    };
    const onLost = (): void => {
      this.close(key, shared);
      [...subscribers].forEach(subscriber => subscriber.onLost());
    };
    const request = { url, subprotocol: 'solid-0.1', signal: opening.signal };
    const opened = this.access.withAgent(agent => this.access.socket(agent, topic, request, { onMessage, onLost }));
    const shared = { opened, subscribers, opening };
    this.sockets.set(key, shared);
    return shared;
  }

  private close(key: string, shared: ISharedSocket): void {
    if (this.sockets.get(key) === shared) {
      this.sockets.delete(key);
    }
    shared.opening.abort();
    shared.opened.then(
      socket => socket.close(),
      () => undefined,
    );
  }
}
