import { LoginError } from '@mapless/model/lib/internal';
import type { ILogin } from './scopedFetch';
import { originOf } from './scopedFetch';

/** A session of Inrupt's clients for the browser or for Node.js. */
export interface ISession {
  info: { isLoggedIn: boolean; webId?: string };
  fetch: typeof fetch;
}

/** Nothing for a session that is logged out. One that ends later would go on without its token, and without a word. */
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
  return isLoggedIn && webId ? { fetch, webId, origins: [originOf(webId), ...origins], withStorages: true } : undefined;
}
