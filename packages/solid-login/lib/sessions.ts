import { LoginError } from '@mapless/model';
import { secureOrigins } from './origins';
import type { ILogin } from './scopedFetch';

/** A session of Inrupt's clients for the browser or for Node.js. */
export interface ISession {
  info: { isLoggedIn: boolean; webId?: string };
  fetch: typeof fetch;
}

/**
 * Makes a login of a session, or gives nothing if the session is logged out. If the session ends later, the login's
 * requests fail. Inrupt's own `fetch` would go on without a token, and rows would be missing.
 */
export function loginOf(given: ILogin | ISession): ILogin | undefined {
  const { info } = given as Partial<ISession>;
  if (!info) {
    return given as ILogin;
  }
  const { isLoggedIn, webId } = info;
  const fetch: ILogin['fetch'] = async (input, init) => {
    const now = (given as ISession).info;
    if (!now.isLoggedIn || now.webId !== webId) {
      throw new LoginError(`The session of ${webId} has ended. Log in again.`);
    }
    return given.fetch(input, init);
  };
  const { origins = [] } = given as Partial<ILogin>;
  return isLoggedIn && webId
    ? { fetch, webId, origins: [...secureOrigins([webId]), ...origins], withStorages: true }
    : undefined;
}
