import { UsageError } from '@mapless/model';
import type { Issuer, IToken } from './Issuer';
import { TokenHolder } from './TokenHolder';
import { isSecure, originOf, secureOrigins } from './origins';
import type { ILogin } from './scopedFetch';

export interface IClientCredentials {
  /** The URL of the identity provider. */
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** Origins that get the token, beside those of the issuer and the WebID. Only these get it over plain HTTP. */
  origins?: readonly string[];
}

/** The code that logs in is loaded with the first login. */
export async function issuerAt(url: string): Promise<Issuer> {
  if (!isSecure(url)) {
    throw new UsageError(`The issuer ${JSON.stringify(url)} must be an https:// URL, or on this machine.`);
  }
  const { Issuer } = await import('./Issuer');
  return new Issuer(url);
}

/** Logs in with Solid-OIDC. The login renews its token when it is used, and keeps no process alive. */
export async function logIn(credentials: IClientCredentials): Promise<ILogin & { webId: string }> {
  const { clientId: id, clientSecret: secret, origins = [] } = credentials;
  const issuer = await issuerAt(credentials.issuer);
  const further = origins.map(originOf);
  const obtain = (): Promise<IToken> =>
    issuer.token({ id, secret }, { grant_type: 'client_credentials', scope: 'openid offline_access webid' });
  const token = await obtain();
  const { webId } = token;
  return {
    webId,
    origins: [...new Set([...secureOrigins([issuer.url, webId]), ...further])],
    fetch: new TokenHolder(issuer.dpop, token, obtain).fetch,
  };
}
