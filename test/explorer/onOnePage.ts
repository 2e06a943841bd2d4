import { afterAll, beforeAll, describe } from '@jest/globals';
import type { IServedWeb } from '@mapless/web';
import { documentsWeb, serveWeb } from '@mapless/web';
import type { Browser, Page } from 'playwright-core';
import { hasBrowser, launchBrowser } from '../support/browser';
import type { IHost } from './forms';
import { FORMS } from './forms';
import { Visitor } from './Visitor';

export const DESKTOP = { width: 1280, height: 800 };

export interface IScene {
  form: string;
  web: IServedWeb;
  page: Page;
  user: Visitor;
  /** Fills in a query, whose base is the Web, with its options. */
  fill(query: string, options?: Record<string, string>): Promise<void>;
  run(query: string, ending?: string | RegExp, options?: Record<string, string>): Promise<void>;
}

/**
 * Defines tests for both forms of the explorer. Those of one form share a page, since loading it takes longer than they do.
 * The Web never answers for a document whose name starts with `held`.
 */
export function onOnePage(
  subject: string,
  documents: Parameters<typeof documentsWeb>[0],
  define: (scene: IScene) => void,
): void {
  (hasBrowser(`the tests of ${subject}`) ? describe : describe.skip)(subject, () => {
    let web: IServedWeb;
    let browser: Browser;

    beforeAll(async () => {
      const latency = (url: string): Promise<never> | undefined =>
        url.includes('/held') ? new Promise(() => undefined) : undefined;
      [web, browser] = await Promise.all([serveWeb(documentsWeb(documents), { cors: true, latency }), launchBrowser()]);
    });

    afterAll(async () => void (await Promise.all([browser?.close(), web?.close()])));

    describe.each(Object.keys(FORMS))('in the %s explorer', form => {
      let host: IHost;
      const scene = { form } as IScene;
      scene.fill = (query, options) => scene.user.fill({ query: `BASE <${web.url}>\n${query}`, ...options });
      scene.run = (query, ending, options) => scene.fill(query, options).then(() => scene.user.run(ending));

      beforeAll(async () => {
        host = await FORMS[form](web);
        const page = await (await browser.newContext({ viewport: DESKTOP, hasTouch: true })).newPage();
        Object.assign(scene, { web, page, user: new Visitor(page, host.url) });
        await scene.user.open();
      });

      afterAll(() => scene.user.leave().finally(() => host.close()));

      define(scene);
    });
  });
}
