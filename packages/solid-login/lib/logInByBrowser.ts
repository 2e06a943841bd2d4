import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { TokenHolder } from './TokenHolder';
import { beginLogin, findIssuer, finishLogin, renewToken } from './codeFlow';
import { secureOrigins } from './origins';
import type { ILogin } from './scopedFetch';

const PATIENCE_MS = 5 * 60_000;

/**
 * Logs in as a native app does (RFC 8252): the user's browser brings a code, bound by PKCE, to a server on loopback.
 * @param address An identity provider, or a WebID.
 * @param show Gets the address at which the user has to log in.
 */
export async function logInByBrowser(
  address: string,
  show: (url: string) => void,
): Promise<ILogin & { webId: string }> {
  const issuer = await findIssuer(address);
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const redirect = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    const { url, pending } = await beginLogin(issuer, { name: 'Mapless', type: 'native', redirect });
    const answer = await new Promise<URLSearchParams>((resolve, reject) => {
      setTimeout(() => reject(issuer.failure('nobody logged in within five minutes')), PATIENCE_MS).unref();
      server.on('request', (incoming, response) => {
        const parameters = new URLSearchParams(incoming.url!.split('?')[1]);
        const isOurs = parameters.get('state') === pending.state;
        response.writeHead(isOurs ? 200 : 404, { 'content-type': 'text/plain', connection: 'close' });
        response.end(
          isOurs ? 'You can close this page, and go back to Mapless.\n' : '',
          () => isOurs && resolve(parameters),
        );
      });
      show(url);
    });
    const token = await finishLogin(issuer, pending, answer);
    const { webId } = token;
    return {
      webId,
      origins: secureOrigins([issuer.url, webId]),
      withStorages: true,
      fetch: new TokenHolder(issuer.dpop, token, old => renewToken(issuer, pending.client, old)).fetch,
    };
  } finally {
    server.close().closeAllConnections();
  }
}
