import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { IToken } from './Issuer';
import { TokenHolder } from './TokenHolder';
import { issuerAt } from './logIn';
import { secureOrigins } from './origins';
import type { ILogin } from './scopedFetch';

const PATIENCE_MS = 5 * 60_000;

/**
 * Logs in as a native app does (RFC 8252): the user's browser brings a code, bound by PKCE, to a server on loopback.
 * @param show Gets the address at which the user has to log in.
 */
export async function logInByBrowser(
  issuerUrl: string,
  show: (url: string) => void,
): Promise<ILogin & { webId: string }> {
  const issuer = await issuerAt(issuerUrl);
  const [state, verifier] = [16, 32].map(bytes => randomBytes(bytes).toString('base64url'));
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const back = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    const grants = ['authorization_code', 'refresh_token'];
    const client = await issuer.register({
      client_name: 'Mapless',
      application_type: 'native',
      redirect_uris: [back],
      grant_types: grants,
      token_endpoint_auth_method: 'none',
    });
    const url = new URL(await issuer.endpoint('authorization'));
    const challenge = createHash('sha256').update(verifier).digest('base64url');
    const request = {
      response_type: 'code',
      client_id: client.id,
      redirect_uri: back,
      state,
      scope: 'openid offline_access webid',
      prompt: 'consent',
      code_challenge: challenge,
      code_challenge_method: 'S256',
    };
    Object.entries(request).forEach(([name, value]) => url.searchParams.set(name, value));
    const answer = await new Promise<URLSearchParams>((resolve, reject) => {
      setTimeout(() => reject(issuer.failure('nobody logged in within five minutes')), PATIENCE_MS).unref();
      server.on('request', (incoming, response) => {
        const parameters = new URLSearchParams(incoming.url!.split('?')[1]);
        const isOurs = parameters.get('state') === state;
        response.writeHead(isOurs ? 200 : 404, { 'content-type': 'text/plain', connection: 'close' });
        response.end(
          isOurs ? 'You can close this page, and go back to Mapless.\n' : '',
          () => isOurs && resolve(parameters),
        );
      });
      show(url.href);
    });
    const code = answer.get('code');
    if (!code || !issuer.isNamedBy(answer.get('iss') ?? issuerUrl)) {
      throw issuer.failure(
        code
          ? 'another issuer has answered'
          : (answer.get('error_description') ?? answer.get('error') ?? 'it gave no code'),
      );
    }
    const token = await issuer.token(client, {
      grant_type: grants[0],
      code,
      redirect_uri: back,
      code_verifier: verifier,
    });
    const renew = async ({ refresh = '' }: IToken): Promise<IToken> => {
      const next = await issuer.token(client, { grant_type: grants[1], refresh_token: refresh });
      return { ...next, refresh: next.refresh ?? refresh };
    };
    const { webId } = token;
    return {
      webId,
      origins: secureOrigins([issuerUrl, webId]),
      withStorages: true,
      fetch: new TokenHolder(issuer.dpop, token, renew).fetch,
    };
  } finally {
    server.close().closeAllConnections();
  }
}
