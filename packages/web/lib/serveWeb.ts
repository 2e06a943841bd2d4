import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { answerCors } from './cors';
import { Host, type IHostOptions, type ILoggedRequest } from './Host';
import type { IWeb } from './Web';

export interface IServeOptions extends IHostOptions {
  /** Default: a free port. */
  port?: number;
  /** Lets pages of any origin read the Web. Default: false. */
  cors?: boolean;
}

export interface IServedWeb {
  /** `http://127.0.0.1:PORT/` */
  url: string;
  /** A request for this prefix followed by an absolute URL is answered as that URL. */
  proxy: string;
  /** The requests so far, oldest first. */
  requests: ILoggedRequest[];
  /** Stops the server and drops its connections, held responses included. */
  close: () => Promise<void>;
}

/** Serves a Web over HTTP on loopback. The server never makes a request itself. */
export async function serveWeb(web: IWeb, options: IServeOptions = {}): Promise<IServedWeb> {
  const server = createServer();
  // Closing an idle connection races with a busy client's next request, which would make tests flaky.
  server.keepAliveTimeout = 0;
  await once(server.listen(options.port ?? 0, '127.0.0.1'), 'listening');

  const host = new Host(web, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, options);
  server.on('request', (request, response) => {
    if (options.cors && answerCors(request, response)) {
      return;
    }
    respond(host, request, response).catch(() => response.destroy());
  });
  return {
    url: host.root,
    proxy: host.proxy,
    requests: host.requests,
    close: () =>
      new Promise(resolve => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function respond(host: Host, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { method = 'GET', url = '/' } = request;
  const answer = await host.answer({
    url: url.startsWith('/') ? host.root + url.slice(1) : url,
    method,
    headers: request.headers as Record<string, string>,
    body: method === 'GET' ? '' : await text(request),
  });
  response.statusCode = answer.status;
  for (const [name, value] of Object.entries(answer.headers)) {
    response.setHeader(name, value);
  }
  response.end(answer.body);
}
