import { EventEmitter, once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { WebSocket } from 'ws';
import { WebSocketServer } from 'ws';

const NOTIFY = 'http://www.w3.org/ns/solid/notifications#';

export type Protocol = 'solid' | 'updates-via';

interface ISubscription {
  topic: string;
  state?: string;
  authorization?: string;
}

/** A server of Turtle documents that tells of their changes as Solid servers do, and can misbehave as they can. */
export class NotifyingServer extends EventEmitter {
  public url = '';
  /** Each as `METHOD path`. A WebSocket's handshake has the method `OPEN`. */
  public readonly requests: string[] = [];
  /** By their URL. */
  public readonly subscriptions = new Map<string, ISubscription>();
  /** With the URLs of the documents that each hears of. */
  public readonly sockets = new Map<WebSocket, Set<string>>();
  /** Members that every answer to a subscription gets. */
  public channel: () => Record<string, string> = () => ({});
  /** The address that the documents or their description name, where that is not this server's own. */
  public offered?: string;
  /** Gives the status with which to refuse a request. The answer waits for a promise. */
  public refuses?: (request: string) => number | undefined | Promise<number | undefined>;
  private readonly versions = new Map<string, number>();
  private readonly server = createServer((request, response) => void this.answer(request, response));
  private port = 0;

  public constructor(
    private readonly protocol: Protocol,
    private readonly documents: Record<string, string | undefined>,
  ) {
    super();
    const upgrader = new WebSocketServer({ noServer: true });
    this.server.on('upgrade', async (request, socket, head) => {
      socket.on('error', () => undefined);
      const status = await this.statusFor(`OPEN ${request.url}`);
      return status
        ? socket.end(`HTTP/1.1 ${status} No\r\n\r\n`)
        : upgrader.handleUpgrade(request, socket, head, opened => this.accept(opened, request.url!));
    });
  }

  /** The names of the documents that are listened to, sorted. */
  public get topics(): string[] {
    return [...this.sockets.values()].flatMap(urls => [...urls].map(url => this.nameOf(url))).sort();
  }

  public async start(): Promise<this> {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    this.url = `http://127.0.0.1:${this.port}/`;
    return this;
  }

  /** It can be started again, and then still has its documents and subscriptions. */
  public async stop(): Promise<void> {
    this.sockets.forEach((_, socket) => socket.terminate());
    this.sockets.clear();
    await new Promise(resolve => this.server.close(resolve).closeAllConnections());
  }

  /** Waits until a condition holds. It is tested whenever something happens at the server. */
  public async until(holds: () => unknown): Promise<void> {
    while (!holds()) {
      await once(this, 'activity');
    }
  }

  /** Writes a document, or deletes it. */
  public write(name: string, body?: string): void {
    this.documents[name] = body;
    this.versions.set(name, (this.versions.get(name) ?? 0) + 1);
    for (const [socket, urls] of this.sockets) {
      [...urls].filter(url => this.nameOf(url) === name).forEach(url => this.tell(socket, url));
    }
  }

  public headersOf(name: string): Record<string, string> {
    const offer: Record<string, string> =
      this.protocol === 'solid'
        ? { link: '</.description>; rel="http://www.w3.org/ns/solid/terms#storageDescription"' }
        : { 'updates-via': this.offered ?? this.url.replace('http', 'ws') };
    return { 'content-type': 'text/turtle', etag: `"${this.versions.get(name) ?? 0}"`, ...offer };
  }

  private nameOf(url: string): string {
    return new URL(url).pathname.slice(1);
  }

  private tell(socket: WebSocket, url: string): void {
    const state = this.headersOf(this.nameOf(url)).etag;
    socket.send(this.protocol === 'solid' ? JSON.stringify({ type: 'Update', object: url, state }) : `pub ${url}`);
  }

  private async statusFor(request: string): Promise<number | undefined> {
    this.requests.push(request);
    this.emit('activity');
    return this.refuses?.(request);
  }

  private accept(socket: WebSocket, path: string): void {
    const { topic, state } = this.subscriptions.get(this.url + path.slice(1)) ?? {};
    const urls = new Set(topic ? [topic] : []);
    this.sockets.set(socket, urls);
    socket.on('message', message => {
      const url = String(message).replace('sub ', '');
      urls.add(url);
      socket.send(`ack ${url}`);
      this.emit('activity');
    });
    socket.on('close', () => {
      this.sockets.delete(socket);
      this.emit('activity');
    });
    if (topic && state && state !== this.headersOf(this.nameOf(topic)).etag) {
      this.tell(socket, topic);
    }
    this.emit('activity');
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers } = request;
    const name = request.url!.slice(1);
    const body = await text(request);
    const refusal = await this.statusFor(`${method} /${name}`);
    response.setHeader('access-control-allow-origin', '*');
    response.setHeader('access-control-expose-headers', '*');
    if (refusal) {
      response.writeHead(refusal).end();
    } else if (method === 'OPTIONS') {
      response.writeHead(204, { 'access-control-allow-headers': '*' }).end();
    } else if (name === '.description') {
      const service = `<${this.offered ?? '.channels/'}>`;
      response.writeHead(200, { 'content-type': 'text/turtle' }).end(`PREFIX : <${NOTIFY}>
        <> :subscription ${service} . ${service} :channelType :WebSocketChannel2023 ; :feature :state, :endAt .`);
    } else if (name === '.channels/') {
      const id = `${this.url}.channels/${this.requests.length}-${Math.random()}`;
      const channel = { id, receiveFrom: id.replace('http', 'ws'), ...this.channel() };
      if (method === 'POST') {
        this.subscriptions.set(id, { ...JSON.parse(body), authorization: headers.authorization });
      }
      const answer = method === 'POST' ? channel : { channelType: `${NOTIFY}WebSocketChannel2023` };
      response.writeHead(200, { 'content-type': 'application/ld+json' }).end(JSON.stringify(answer));
    } else if (method === 'DELETE') {
      response.writeHead(this.subscriptions.delete(this.url + name) ? 205 : 404).end();
    } else if (this.documents[name] === undefined) {
      response.writeHead(404).end();
    } else {
      const own = this.headersOf(name);
      response.writeHead(headers['if-none-match'] === own.etag ? 304 : 200, own).end(this.documents[name]);
    }
    this.emit('activity');
  }
}
