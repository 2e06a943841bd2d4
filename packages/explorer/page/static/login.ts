// The login form and the account, in the page's header.
import { isSecure } from '@mapless/solid-login/internal';
import type { IPendingLogin } from '@mapless/solid-login/internal/page';
import { byId } from '../dom';
import { setText } from '../status';
import { keep, recall } from '../storage';
import { followLogouts, logOut } from './logout';
import type { ISavedLogin, Session } from './session';

/** A login on its way. `answer` is the query string that the provider has sent the browser back with. */
type Pending = IPendingLogin & { answer?: string };

const clearAddress = (): void => history.replaceState(null, '', location.pathname);
const loadSession = async (): Promise<typeof Session> => (await import('./session')).Session;
const saveLogin = (login?: ISavedLogin): void => keep('sessionStorage', 'login', JSON.stringify(login));
const savePending = (pending?: Pending): void => keep('sessionStorage', 'pending login', JSON.stringify(pending));
const recallJson = <T>(name: string): T | null => JSON.parse(recall('sessionStorage', name) ?? 'null');

/** Counts the steps that wait for a provider. Only the latest one may leave the page, or speak. */
let attempts = 0;

/** Shows the login form or the account, and gives the login that this tab has. It waits for no provider. */
export async function setUpLogin(): Promise<Session | undefined> {
  followLogouts();
  takeAnswer();
  const session = await resume().catch(error => void complain(error));
  const field = byId<HTMLInputElement>('issuer');
  field.value = recall('localStorage', 'issuer') ?? '';
  byId('login').hidden = Boolean(session);
  byId('login').addEventListener('submit', event => {
    event.preventDefault();
    void attempt(() => begin(field.value.trim()));
  });
  // The Back button can bring the page back as it was when it left for the provider.
  addEventListener('pageshow', ({ persisted }) => persisted && tell(''));
  if (session) {
    byId('account').hidden = false;
    byId('web-id').textContent = byId('web-id').title = session.webId;
    byId('logout').addEventListener('click', logOut);
  }
  const pending = recallJson<Pending>('pending login');
  if (pending?.answer) {
    void attempt(() => finish(pending));
  }
  return session;
}

/** A tab keeps a login whose token could not be renewed, since the provider may only be down. */
export function showExpired(isExpired: boolean): void {
  tell(isExpired ? 'Your login could not be renewed. Run the query again, or log in anew.' : '', 'bad');
  byId('login').hidden = !isExpired;
}

function tell(text: string, tone = ''): void {
  setText('login-message', text);
  byId('login-message').dataset.tone = tone;
}

function complain(error: unknown): void {
  tell(`The login failed. ${(error as Error).message}`, 'bad');
}

/** @param step Waits for the provider, and gives what is then to be done. */
async function attempt(step: () => Promise<() => void>): Promise<void> {
  const own = ++attempts;
  try {
    const proceed = await step();
    if (own === attempts) {
      proceed();
    }
  } catch (error) {
    if (own === attempts) {
      savePending();
      complain(error);
    }
  }
}

async function begin(text: string): Promise<() => void> {
  const address = text.includes('://') ? text : `https://${text}`;
  if (!isSecureContext) {
    throw new Error('This page must be served over HTTPS.');
  }
  if (!isSecure(address)) {
    throw new Error('The identity provider or WebID must be an HTTPS URL, or on this machine.');
  }
  tell(`Waiting for ${new URL(address).host}…`);
  const { url, pending } = await (await loadSession()).begin(address);
  return () => {
    savePending(pending);
    if (!recallJson('pending login')) {
      throw new Error('The browser lets this page keep nothing while you are at your provider.');
    }
    keep('localStorage', 'issuer', address);
    // The draft holds the same, and a logout cannot take an address out of the tab's history.
    clearAddress();
    location.assign(url);
  };
}

/** Moves the provider's answer from the address to the tab's storage, where a reload finds it again. */
function takeAnswer(): void {
  const state = new URLSearchParams(location.search).get('state');
  if (state === null) {
    return;
  }
  const pending = recallJson<Pending>('pending login');
  if (pending?.state === state) {
    savePending({ ...pending, answer: location.search });
  } else {
    complain(new Error('It was not begun in this tab, or there has been a logout since.'));
  }
  clearAddress();
}

async function finish(pending: Pending): Promise<() => void> {
  tell(`Logging in at ${new URL(pending.issuer).host}…`);
  const login = await (await loadSession()).finish(pending, new URLSearchParams(pending.answer));
  return () => {
    saveLogin(login);
    savePending();
    // The page has been usable meanwhile, without a login. The reload gives it the defaults for a pod.
    clearAddress();
    location.reload();
  };
}

async function resume(): Promise<Session | undefined> {
  const saved = recallJson<ISavedLogin>('login');
  return saved ? (await loadSession()).resume(saved, saveLogin) : undefined;
}
