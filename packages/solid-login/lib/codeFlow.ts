// A person's login: the authorization code flow with PKCE (RFC 7636). It runs in Node.js and in a page.
import { base64url } from 'jose';
import type { IClient, Issuer, IToken } from './Issuer';
import { issuerAt } from './logIn';
import { issuerOf } from './profile';

/** A login that waits for the provider's answer. It is plain JSON, so a page can keep it while it is away. */
export interface IPendingLogin {
  issuer: string;
  client: IClient;
  redirect: string;
  /** The answer has to bring this back. */
  state: string;
  verifier: string;
}

export interface IApplication {
  name: string;
  type: 'native' | 'web';
  /** Where the provider sends the browser with its answer. */
  redirect: string;
}

const randomText = (bytes: number): string => base64url.encode(crypto.getRandomValues(new Uint8Array(bytes)));

/** The identity provider at an address, or else the one that a WebID at that address names. */
export async function findIssuer(address: string): Promise<Issuer> {
  const issuer = await issuerAt(address);
  const { href, hash } = new URL(address);
  try {
    if (hash) {
      throw issuer.failure('this WebID names no identity provider, or its profile cannot be read');
    }
    await issuer.endpoint('authorization');
    return issuer;
  } catch (error) {
    const named = await issuerOf(href);
    if (!named) {
      throw error;
    }
    return issuerAt(named);
  }
}

/** Registers the application, and gives the address at which the user has to log in. */
export async function beginLogin(
  issuer: Issuer,
  { name, type, redirect }: IApplication,
): Promise<{ url: string; pending: IPendingLogin }> {
  const client = await issuer.register({
    client_name: name,
    application_type: type,
    redirect_uris: [redirect],
    grant_types: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_method: 'none',
  });
  const [state, verifier] = [16, 32].map(randomText);
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier));
  const url = new URL(await issuer.endpoint('authorization'));
  const request = {
    response_type: 'code',
    client_id: client.id,
    redirect_uri: redirect,
    state,
    scope: 'openid offline_access webid',
    prompt: 'consent',
    code_challenge: base64url.encode(new Uint8Array(digest)),
    code_challenge_method: 'S256',
  };
  Object.entries(request).forEach(([key, value]) => url.searchParams.set(key, value));
  return { url: url.href, pending: { issuer: issuer.url, client, redirect, state, verifier } };
}

/** Trades the provider's answer for a token. The caller has checked that the answer has the login's `state`. */
export async function finishLogin(issuer: Issuer, pending: IPendingLogin, answer: URLSearchParams): Promise<IToken> {
  const code = answer.get('code');
  if (!code) {
    throw issuer.failure(answer.get('error_description') ?? answer.get('error') ?? 'it gave no code');
  }
  if (!issuer.isNamedBy(answer.get('iss') ?? issuer.url)) {
    throw issuer.failure('another issuer has answered');
  }
  const { client, redirect, verifier } = pending;
  return issuer.token(client, {
    grant_type: 'authorization_code',
    code,
    redirect_uri: redirect,
    code_verifier: verifier,
  });
}

/** Trades a token for the next one. */
export async function renewToken(issuer: Issuer, client: IClient, { refresh, webId }: IToken): Promise<IToken> {
  if (!refresh) {
    throw issuer.failure('it gave no way to renew the token');
  }
  const next = await issuer.token(client, { grant_type: 'refresh_token', refresh_token: refresh });
  if (next.webId !== webId) {
    throw issuer.failure(`it renewed the token for another WebID, ${next.webId}`);
  }
  return { ...next, refresh: next.refresh ?? refresh };
}
