// Servers over TLS. A process trusts them with `NODE_EXTRA_CA_CERTS`.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import type { Http2SecureServer, Http2ServerRequest, Http2ServerResponse, SecureServerOptions } from 'node:http2';
import { createSecureServer } from 'node:http2';
import type { AddressInfo, Socket } from 'node:net';
import path from 'node:path';
import { generate } from 'selfsigned';

export interface ICertificate {
  key: string;
  cert: string;
  env: { NODE_EXTRA_CA_CERTS: string };
}

export interface ISecureServer {
  server: Http2SecureServer;
  url: string;
  /** Every connection that it has had. */
  sockets: Socket[];
  close(): void;
}

export async function certificateIn(folder: string): Promise<ICertificate> {
  const { private: key, cert } = await generate([{ name: 'commonName', value: 'Loopback' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  });
  const file = path.join(folder, 'certificate.pem');
  writeFileSync(file, cert);
  return { key, cert, env: { NODE_EXTRA_CA_CERTS: file } };
}

export async function listenSecurely(
  { key, cert }: ICertificate,
  protocols: ('h2' | 'http/1.1')[],
  handler: (request: Http2ServerRequest, response: Http2ServerResponse) => void,
): Promise<ISecureServer> {
  const options: SecureServerOptions = {
    key,
    cert,
    allowHTTP1: protocols.includes('http/1.1'),
    maxSendHeaderBlockLength: 2 ** 20,
    ALPNCallback: offer => protocols.find(name => offer.protocols.includes(name)),
  };
  const server = createSecureServer(options, handler);
  const sockets: Socket[] = [];
  server.on('connection', socket => sockets.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = (): void => {
    server.close();
    sockets.forEach(socket => socket.destroy());
  };
  return { server, url: `https://127.0.0.1:${(server.address() as AddressInfo).port}/`, sockets, close };
}
