import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';

const executablePath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap(folder => ['chromium', 'chromium-browser', 'google-chrome'].map(name => path.join(folder, name)))
  .find(file => existsSync(file));

/** Whether a suite that needs a browser is to run. If not, it says why. With `CI` set, the suite runs and fails. */
export function hasBrowser(suite: string): boolean {
  if (!executablePath && !process.env.CI) {
    process.stderr.write(`Skipped: ${suite}, since there is no Chromium on PATH.\n`);
    return false;
  }
  return true;
}

/** Starts headless Chromium, unable to reach anything but loopback. */
export async function launchBrowser(): Promise<Browser> {
  if (!executablePath) {
    throw new Error('There is no Chromium on PATH. On Debian: apt-get install chromium');
  }
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--no-proxy-server',
      // The rules cover addresses as well as names.
      '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });
}
