import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import type { Browser as Firefox } from 'puppeteer-core';

const onPath = (...names: string[]): string | undefined =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap(folder => names.map(name => path.join(folder, name)))
    .find(file => existsSync(file));

const PROGRAMS = {
  Chromium: onPath('chromium', 'chromium-browser', 'google-chrome'),
  Firefox: onPath('firefox-esr', 'firefox'),
};

/** Firefox's own traffic is off. Whatever else is not for loopback goes to a proxy on a port where nothing listens. */
const FIREFOX_PREFERENCES = {
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': 1,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': 1,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.forceResolve': '127.0.0.1',
  'network.dns.native_https_query': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
};

/** Whether a suite that needs a browser is to run. If not, it says why. With `CI` set, the suite runs and fails. */
export function hasBrowser(suite: string, name: keyof typeof PROGRAMS = 'Chromium'): boolean {
  if (!PROGRAMS[name] && !process.env.CI) {
    process.stderr.write(`Skipped: ${suite}, since there is no ${name} on PATH.\n`);
    return false;
  }
  return true;
}

/** Starts headless Firefox, unable to reach anything but loopback. */
export async function launchFirefox(): Promise<Firefox> {
  const executablePath = PROGRAMS.Firefox;
  if (!executablePath) {
    throw new Error('There is no Firefox on PATH. On Debian: apt-get install firefox-esr');
  }
  // Playwright needs a patched Firefox, or a newer one than Debian's.
  const { launch } = await import('puppeteer-core');
  return launch({ browser: 'firefox', executablePath, extraPrefsFirefox: FIREFOX_PREFERENCES });
}

/** Starts headless Chromium, unable to reach anything but loopback. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = PROGRAMS.Chromium;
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
