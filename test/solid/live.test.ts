// Live queries on the real servers. Polls are an hour apart, so a change can only arrive by a notification.
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { logIn, QueryEngine } from '@mapless/query-sparql-solid';
import * as nss from '../nss/NodeSolidServer';
import { hasBrowser, launchBrowser } from '../support/browser';
import { serveApp } from '../support/bundledApp';
import { closeServers } from '../support/servers';
import * as css from './SolidServer';

const QUERY = 'SELECT ?text { ?note <urn:text> ?text } ORDER BY ?text';
const POLL = 3600;
const noteOf = text => `<#it> <urn:text> "${text}" .`;
const isRequired = Boolean(process.env.MAPLESS_REQUIRE_SOLID);

const APP = `
  import { logIn, QueryEngine } from '@mapless/query-sparql-solid';
  globalThis.start = async (query, context, credentials) => {
    globalThis.live = new QueryEngine().watch(query, { ...context, login: await logIn(credentials) });
    live.subscribe(({ status, rows, error }) => {
      document.querySelector('main').textContent = error ?? status + ': ' + rows.map(row => row.get('text').value);
    });
  };`;

async function send({ fetch }, method, url, text) {
  const response = await fetch(url, { method, headers: { 'content-type': 'text/turtle' }, body: text && noteOf(text) });
  expect(response.ok).toBe(true);
}

function inNode(context) {
  const live = new QueryEngine().watch(QUERY, context);
  async function shows(wanted) {
    for await (const { status, rows, error } of live) {
      expect(error).toBeUndefined();
      if (`${status}: ${rows.map(row => row.get('text').value)}` === wanted) {
        return;
      }
    }
  }
  return { shows, close: live.close };
}

async function inChromium(browser, context, credentials) {
  const page = await browser.newPage();
  await page.goto((await serveApp(APP)).url);
  await page.evaluate(`start(...${JSON.stringify([QUERY, context, credentials])})`);
  const shows = wanted => page.waitForSelector(`main:text-is("${wanted}")`, { timeout: 60_000 });
  return { shows, close: () => page.evaluate('live.close()') };
}

(css.INSTALLED || isRequired ? describe : describe.skip)('on a Community Solid Server, logged in', () => {
  const server = new css.SolidServer();
  const withChromium = hasBrowser('live queries in Chromium');
  let browser, login, notes, readers;

  const allShow = wanted => Promise.all(readers.map(({ shows }) => shows(wanted)));
  /** The server keeps a file for each subscription, and one for each topic. */
  const stored = () => readdirSync(path.join(server.folder, '.internal/notifications'));

  /** Waits until each reader has subscribed to so many documents, so that what follows is not found by subscribing. */
  async function subscribed(documents) {
    while (stored().length !== documents * (readers.length + 1)) {
      await login.fetch(notes, { method: 'HEAD' });
    }
  }

  beforeAll(async () => {
    [browser] = await Promise.all([withChromium ? launchBrowser() : undefined, server.start()]);
    const credentials = await server.createPod('alice');
    login = await logIn(credentials);
    notes = `${server.url}alice/notes/`;
    await send(login, 'PUT', `${notes}a.ttl`, 'Ann');
    const context = { sources: [notes], follow: ['containers'], poll: POLL };
    readers = [inNode({ ...context, login }), ...(browser ? [await inChromium(browser, context, credentials)] : [])];
    await allShow('live: Ann');
  }, 300_000);

  afterAll(async () => {
    await readers?.[0].close();
    await Promise.all([browser?.close(), server.stop(), closeServers()]);
  });

  test('an edit, a new member, an edit of that member and a deletion arrive, in Node.js and in Chromium', async () => {
    expect((await fetch(notes)).status).toBe(401);
    // This one may fall between reading and subscribing.
    await send(login, 'PUT', `${notes}a.ttl`, 'Anna');
    await allShow('live: Anna');
    await subscribed(2);
    await send(login, 'PUT', `${notes}a.ttl`, 'Anne');
    await allShow('live: Anne');
    await send(login, 'PUT', `${notes}b.ttl`, 'Bob');
    await allShow('live: Anne,Bob');
    await subscribed(3);
    await send(login, 'PUT', `${notes}b.ttl`, 'Bea');
    await allShow('live: Anne,Bea');
    await send(login, 'DELETE', `${notes}a.ttl`);
    await allShow('live: Bea');
    await subscribed(2);
  });

  test('an edit that is made while the server restarts arrives, and so does the next', async () => {
    await server.halt();
    await allShow('stale: Bea');
    writeFileSync(path.join(server.folder, 'alice/notes/b.ttl'), noteOf('Ben'));
    await server.start();
    await allShow('live: Ben');
    await subscribed(2);
    await send(login, 'PUT', `${notes}b.ttl`, 'Bo');
    await allShow('live: Bo');
    expect(stored()).toHaveLength(2 * (readers.length + 1));
  }, 300_000);

  test('closing leaves no subscription', async () => {
    await Promise.all(readers.map(({ close }) => close()));
    expect(stored()).toEqual([]);
  });
});

(nss.INSTALLED || isRequired ? describe : describe.skip)('on Node Solid Server', () => {
  const server = new nss.NodeSolidServer();
  beforeAll(() => server.start(), 300_000);
  afterAll(() => server.stop());

  test('edits, a new member and a deletion arrive', async () => {
    const notes = `${server.url}notes/`;
    await send(globalThis, 'PUT', `${notes}a.ttl`, 'Ann');
    const { shows, close } = inNode({ sources: [notes], follow: ['containers'], poll: POLL });
    try {
      await shows('live: Ann');
      for (const [method, name, text, wanted] of [
        ['PUT', 'a.ttl', 'Anna', 'Anna'],
        ['PUT', 'a.ttl', 'Anne', 'Anne'],
        ['PUT', 'b.ttl', 'Bob', 'Anne,Bob'],
        ['PUT', 'b.ttl', 'Bea', 'Anne,Bea'],
        ['DELETE', 'a.ttl', undefined, 'Bea'],
      ]) {
        await send(globalThis, method, notes + name, text);
        await shows(`live: ${wanted}`);
      }
      expect((await fetch(notes)).headers.get('updates-via')).toMatch(/^ws:/u);
    } finally {
      await close();
    }
  });
});
