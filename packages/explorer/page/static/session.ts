// Solid-OIDC. The page loads this only for a user who logs in.
import { EVENTS, Session } from '@inrupt/solid-client-authn-browser';
import { scopedFetch } from '@mapless/solid-login';
import { isSecure, originOf, secureOrigins } from '@mapless/solid-login/internal';
import { storagesOf } from './storagesOf';

export interface ILogin {
  webId: string;
  /** Those that get the token. */
  origins: string[];
  /** Anonymous for any other origin. */
  fetch(url: string, init: RequestInit): Promise<Response>;
  logOut(): Promise<void>;
}

/** Goes to the identity provider, which leads back to this page. */
export async function leaveFor(oidcIssuer: string): Promise<void> {
  const redirectUrl = location.origin + location.pathname;
  await new Session().login({ oidcIssuer, redirectUrl, clientName: 'Mapless explorer' });
}

/** Ends a login that has come back. After a reload the token is gone, and this leaves the page to get a new one. */
export async function resumeAt(issuer: string, onExpired: () => void): Promise<ILogin | undefined> {
  const session = new Session();
  let problem: string | undefined;
  session.events.on(EVENTS.ERROR, (code, description) => (problem = String(description ?? code)));
  const { isLoggedIn, webId } = (await session.handleIncomingRedirect({ restorePreviousSession: true })) ?? {};
  if (problem) {
    throw new Error(problem);
  }
  if (!isLoggedIn || !webId) {
    return undefined;
  }
  session.events.on(EVENTS.SESSION_EXPIRED, onExpired).on(EVENTS.ERROR, onExpired);
  const storages = isSecure(webId) ? await storagesOf(webId) : [];
  const origins = [...new Set([originOf(issuer), ...secureOrigins([webId, ...storages])])];
  return { webId, origins, fetch: scopedFetch({ fetch: session.fetch, origins }), logOut: () => session.logout() };
}
