import type { BindingsStream } from '@comunica/types';
import { documentUrl, UsageError } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/lib/internal';
import type { ILogin, ISession } from '@mapless/solid-login';
import { loginOf, scopedFetch } from '@mapless/solid-login/lib/internal';

const COMUNICA_SESSION = '@comunica/actor-http-inrupt-solid-client-authn:session';
const STORAGES = 'SELECT * { ?me <http://www.w3.org/ns/pim/space#storage> ?storage }';

interface ILoginContext {
  login?: ILogin | ISession;
  fetch?: typeof fetch;
  [COMUNICA_SESSION]?: ISession;
  proxy?: string;
  explain?: string;
}

/** By the login, as the caller gave it, and then by its WebID. */
const storages = new WeakMap<object, { webId?: string; urls: string[] }>();

/** The context with a `fetch` in the place of its login. */
export async function withLogin<Context extends ILoginContext>(
  context: Context,
  select: (query: string, context: object) => Promise<BindingsStream>,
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
  if (!urls && withStorages && webId && !context.explain) {
    // A profile that cannot be read is told of by the query itself, if that needs it.
    const rows = await (
      await select(STORAGES, { sources: [`file@${webId}`], follow: ['none'], fetch })
    )
      .toArray()
      .catch(() => undefined);
    urls = rows
      ?.filter(row => row.get('me')!.value === webId)
      .map(row => row.get('storage')!.value)
      .filter(documentUrl);
    if (urls) {
      storages.set(given, { webId, urls });
    }
  }
  const wider = urls?.length ? scopedFetch({ ...login, origins: [...login.origins, ...urls] }, context.fetch) : fetch;
  return { ...context, login: undefined, [COMUNICA_SESSION]: undefined, fetch: wider, [PRIVATE_KEYS.webId]: webId };
}
