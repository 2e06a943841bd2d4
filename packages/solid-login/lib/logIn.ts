import type { Session } from '@inrupt/solid-client-authn-node';
import { documentUrl, UsageError } from '@mapless/model';
import { messageOf } from '@mapless/model/lib/internal';
import type { ILogin } from './scopedFetch';
import { originOf } from './scopedFetch';

export interface IClientCredentials {
  /** The URL of the identity provider. */
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** Origins that get the token, beside those of the issuer and the WebID. */
  origins?: readonly string[];
}

const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/u;
/** A token is replaced this long before it expires, so that it does not expire on its way. */
const MARGIN_MS = 30_000;

/** Logs in with Solid-OIDC. The login renews its token when it is used, and keeps no process alive. */
export async function logIn(credentials: IClientCredentials): Promise<ILogin & { webId: string }> {
  const { issuer, origins = [] } = credentials;
  if (!documentUrl(issuer) || !(new URL(issuer).protocol === 'https:' || LOOPBACK.test(new URL(issuer).hostname))) {
    throw new UsageError(`The issuer ${JSON.stringify(issuer)} must be an https:// URL, or on this machine.`);
  }
  const further = origins.map(originOf);
  let session = await open(credentials);
  let renewal: Promise<void> | undefined;
  const renew = async (): Promise<void> => {
    const expired = session;
    session = await open(credentials);
    await expired.logout();
  };
  const webId = session.info.webId!;
  return {
    webId,
    origins: [...new Set([originOf(issuer), originOf(webId), ...further])],
    async fetch(input, init) {
      if (!session.info.isLoggedIn || Date.now() > (session.info.expirationDate ?? Infinity) - MARGIN_MS) {
        await (renewal ??= renew().finally(() => (renewal = undefined)));
      }
      return session.fetch(input, init);
    },
  };
}

async function open({ issuer, clientId, clientSecret }: IClientCredentials): Promise<Session> {
  const { Session, EVENTS } = await import('@inrupt/solid-client-authn-node');
  const session = new Session({ keepAlive: false });
  session.events.on(EVENTS.TIMEOUT_SET, timer => (timer as unknown as NodeJS.Timeout).unref());
  try {
    await session.login({ oidcIssuer: issuer, clientId, clientSecret, tokenType: 'DPoP' });
    if (!session.info.isLoggedIn || !session.info.webId) {
      throw new Error('it gave no token for a WebID');
    }
    return session;
  } catch (cause) {
    // Some of the library's messages quote the issuer's whole response, which may hold a token.
    const reason = messageOf(cause).replace(/\{.*\}/su, 'the response');
    // eslint-disable-next-line preserve-caught-error -- The cause holds the request, and so the secret.
    throw new Error(`Cannot log in at ${issuer}: ${reason || (cause as NodeJS.ErrnoException).code}`);
  }
}
