import { byId } from '../dom';
import { setText } from '../status';
import { keep, recall } from '../storage';
import type { ILogin } from './session';

const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/u;

const complain = (error: unknown): void => setText('login-message', `The login failed: ${(error as Error).message}`);

/** Shows the login form or the account, and gives the login that this tab has. */
export async function setUpLogin(): Promise<ILogin | undefined> {
  const login = await resume().catch(error => void complain(error));
  byId('login').hidden = Boolean(login);
  byId('account').hidden = !login;
  byId<HTMLInputElement>('issuer').value = recall('localStorage', 'issuer') ?? '';
  byId('login').addEventListener('submit', event => {
    event.preventDefault();
    begin(byId<HTMLInputElement>('issuer').value.trim()).catch(complain);
  });
  if (login) {
    byId('web-id').textContent = byId('web-id').title = login.webId;
    byId('logout').addEventListener('click', async () => {
      keep('sessionStorage', 'logged in at');
      await login.logOut();
      // This drops all that the page has read with the token.
      location.reload();
    });
  }
  return login;
}

async function begin(text: string): Promise<void> {
  setText('login-message', '');
  if (!isSecureContext) {
    throw new Error('this page must be served over HTTPS.');
  }
  const address = text.includes('://') ? text : `https://${text}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || (url.protocol !== 'https:' && !(url.protocol === 'http:' && LOOPBACK.test(url.hostname)))) {
    throw new Error('the identity provider must be an HTTPS URL, or on this machine.');
  }
  keep('localStorage', 'issuer', url.href);
  keep('sessionStorage', 'awaits', url.href);
  await (await import('./session')).leaveFor(url.href);
}

async function resume(): Promise<ILogin | undefined> {
  const parameters = new URLSearchParams(location.search);
  const isBack = parameters.has('state');
  const issuer = recall('sessionStorage', isBack ? 'awaits' : 'logged in at');
  // Each is tried once, so that a provider that is down cannot lock the user out of the page.
  keep('sessionStorage', 'logged in at');
  keep('sessionStorage', 'awaits', isBack ? undefined : issuer);
  if (!issuer) {
    return undefined;
  }
  if (!isBack) {
    keep('sessionStorage', 'link', location.hash);
  }
  try {
    if (parameters.has('error')) {
      throw new Error(parameters.get('error_description') ?? parameters.get('error')!);
    }
    const onExpired = (): void => setText('login-message', 'The login has expired. Reload the page to renew it.');
    const login = await (await import('./session')).resumeAt(issuer, onExpired);
    keep('sessionStorage', 'logged in at', login && issuer);
    return login;
  } finally {
    history.replaceState(null, '', location.pathname + (recall('sessionStorage', 'link') ?? ''));
    keep('sessionStorage', 'link');
  }
}
