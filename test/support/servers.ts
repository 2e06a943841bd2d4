// Servers that can misbehave in ways that a Web of documents cannot.
import { once } from 'node:events';
import type { RequestListener, Server } from 'node:http';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export const TURTLE = { 'content-type': 'text/turtle' };

export interface IListening {
  server: Server;
  url: string;
  port: number;
  /** The path of each request, in order. */
  paths: string[];
}

const servers: Server[] = [];

export async function listen(handler: RequestListener): Promise<IListening> {
  const paths: string[] = [];
  const server = createServer((request, response) => {
    paths.push(request.url!);
    handler(request, response);
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { server, url: `http://127.0.0.1:${port}/`, port, paths };
}

export function closeServers(): void {
  servers.splice(0).forEach(server => server.close().closeAllConnections());
}
