import type { Page } from 'playwright-core';

/** Goes through the Community Solid Server's pages as the owner of a pod, up to the question of consent. */
export async function signIn(page: Page, name: string): Promise<void> {
  // The server asks for no password if it still knows the browser.
  await page.waitForSelector('#password, input[name=webId]');
  if (await page.isVisible('#password')) {
    await page.fill('#email', `${name}@mapless.test`);
    await page.fill('#password', name);
    await page.click('button[type=submit]:enabled');
  }
  // The form works once the client's name is shown.
  await page.waitForSelector('#client dd');
}

export async function signInAndConsent(page: Page, name: string): Promise<void> {
  await signIn(page, name);
  await page.click('#authorize');
}
