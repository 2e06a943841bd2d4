import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import { UsageError } from '@mapless/model';
import { withHooks } from '@mapless/model/internal';
import type { ILogin, ISession } from '@mapless/solid-login';
import { scopedFetch } from '@mapless/solid-login';
import { isSecure, loginOf, originOf, secureOrigins } from '@mapless/solid-login/internal';

const COMUNICA_SESSION = '@comunica/actor-http-inrupt-solid-client-authn:session';
const STORAGE = 'http://www.w3.org/ns/pim/space#storage';

interface ILoginContext {
  login?: ILogin | ISession;
  fetch?: typeof fetch;
  [COMUNICA_SESSION]?: ISession;
  proxy?: string;
  explain?: string;
  replay?: string;
  offline?: boolean;
}

/** By the login, as the caller gave it, and then by its WebID. */
const storages = new WeakMap<object, { webId?: string; urls: string[] }>();

/** The context with a `fetch` in the place of its login. */
export async function withLogin<Context extends ILoginContext>(
  context: Context,
  busesFor: (context: object) => Promise<Buses>,
): Promise<Context> {
  const given = context.login ?? context[COMUNICA_SESSION];
  const login = given && loginOf(given);
  if (!login) {
    return context;
  }
  if (context.proxy) {
    throw new UsageError('login cannot be used with proxy, since a token is bound to the URL that is requested.');
  }
  const { webId, withStorages } = login;
  const fetch = scopedFetch(login, context.fetch);
  let urls = storages.get(given)?.webId === webId ? storages.get(given)?.urls : undefined;
  if (!urls && withStorages && webId && !context.explain && !context.offline && !context.replay) {
    urls = await storagesOf(webId, login.origins, await busesFor({ fetch }));
    if (urls) {
      storages.set(given, { webId, urls });
    }
  }
  const origins = [...login.origins, ...(urls ?? [])].map(originOf);
  const wider = urls?.length ? scopedFetch({ ...login, origins }, context.fetch) : fetch;
  return withHooks(
    { ...context, login: undefined, [COMUNICA_SESSION]: undefined, fetch: wider },
    { webId, login: given, loginOrigins: origins },
  );
}

/**
 * The origins of the storages in a profile that may get the token. Gives nothing if the profile cannot be read; the
 * query itself tells of that, if it needs the profile.
 * @param named The login's own origins. A profile that comes from any other over plain HTTP may have been changed.
 */
async function storagesOf(webId: string, named: readonly string[], buses: Buses): Promise<string[] | undefined> {
  const isBelieved = (url: string): boolean => isSecure(url) || named.map(originOf).includes(originOf(url));
  const agent = await buses.agent();
  try {
    const { quads, url } = await agent.document(webId);
    const stated = quads.filter(({ subject, predicate }) => subject.value === webId && predicate.value === STORAGE);
    return [webId, url].every(isBelieved) ? secureOrigins(stated.map(({ object }) => object.value)) : [];
  } catch {
    return undefined;
  } finally {
    agent.close();
  }
}
