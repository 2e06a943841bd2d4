import { credentialsFromEnvironment, logIn, scopedFetch } from '@mapless/solid-login';

let login: Promise<typeof fetch> | undefined;

/** A `fetch` with the Solid client credentials of the environment, if it has any. A command logs in once. */
export async function loggedInFetch(): Promise<typeof fetch | undefined> {
  const credentials = credentialsFromEnvironment();
  return credentials && (login ??= logIn(credentials).then(scopedFetch));
}
