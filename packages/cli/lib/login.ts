import { spawn } from 'node:child_process';
import type { ILogin } from '@mapless/solid-login';
import { credentialsFromEnvironment, logIn } from '@mapless/solid-login';
import { logInByBrowser } from '@mapless/solid-login/internal/logInByBrowser';

const OPENERS: Partial<Record<string, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

let login: Promise<ILogin> | undefined;

function show(url: string): void {
  process.stderr.write(`mapless: Log in with your browser, at\n${url}\n`);
  const [program, ...args] = process.env.BROWSER ? [process.env.BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  // Where no browser opens, the user has the address.
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function byBrowser(issuer: string): Promise<ILogin> {
  const own = await logInByBrowser(issuer, show);
  return { ...own, origins: [...own.origins, ...(process.env.SOLID_ORIGINS?.split(/[\s,]+/u).filter(Boolean) ?? [])] };
}

/** The login at an identity provider, or else by the client credentials of the environment. A command logs in once. */
export async function commandLogin(issuer?: string): Promise<ILogin | undefined> {
  const credentials = issuer === undefined ? credentialsFromEnvironment() : undefined;
  return (login ??= issuer === undefined ? credentials && logIn(credentials) : byBrowser(issuer))?.catch(error => {
    login = undefined;
    throw error;
  });
}
