// Live queries in pages, with the real React and Svelte.
import { compile } from 'svelte/compiler';
import { hasBrowser, launchBrowser } from '../support/browser';
import { serveApp } from '../support/bundledApp';
import { NotifyingServer } from '../support/NotifyingServer';
import { closeServers } from '../support/servers';

const QUERY = 'SELECT ?name { ?person <urn:name> ?name } ORDER BY ?name';
const named = (...names) => `<#it> <urn:name> ${names.map(name => `"${name}"`)} .`;

const SVELTE = `
  <script>
    const { live } = $props();
  </script>
  <p>{$live.status}</p>
  {#each $live.rows as row (row)}<li>{row.get('name').value}</li>{/each}`;

const APP = `
  import { QueryEngine } from '@mapless/query-sparql';
  import { createElement as h, memo, StrictMode, useSyncExternalStore } from 'react';
  import { createRoot } from 'react-dom/client';
  import { mount } from 'svelte';
  ${compile(SVELTE, { name: 'SvelteNames' }).js.code}

  const Name = memo(({ row }) => h('li', null, row.get('name').value));
  function ReactNames({ live }) {
    const { status, rows } = useSyncExternalStore(live.subscribe, () => live.current);
    return [h('p', { key: '' }, status), ...rows.map(row => h(Name, { key: row.get('name').value, row }))];
  }

  const target = document.querySelector('main');
  const show = {
    React: live => createRoot(target).render(h(StrictMode, null, h(ReactNames, { live }))),
    Svelte: live => mount(SvelteNames, { target, props: { live } }),
  };
  const engine = new QueryEngine();
  globalThis.watch = (library, query, context) => void show[library]((globalThis.live = engine.watch(query, context)));
  globalThis.count = async (query, context) => (await (await engine.queryBindings(query, context)).toArray()).length;`;

(hasBrowser('live queries in pages') ? describe : describe.skip)('in Chromium', () => {
  let browser, app, server, page, problems;

  beforeAll(async () => {
    [browser, app] = await Promise.all([launchBrowser(), serveApp(APP)]);
  });

  afterAll(() => Promise.all([browser?.close(), closeServers()]));

  beforeEach(async () => {
    server = await new NotifyingServer('updates-via', { names: named('Ann', 'Bob') }).start();
    page = await browser.newPage();
    problems = [];
    page.on('pageerror', error => problems.push(error.message));
    page.on('console', message => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
    app.takeLoaded();
    await page.goto(app.url);
  });

  afterEach(() => Promise.all([page.close(), server.stop()]));

  const call = (name, ...args) =>
    page.evaluate(`${name}(...${JSON.stringify([...args, QUERY, { sources: [`${server.url}names`], poll: 3600 }])})`);

  test.each(['React', 'Svelte'])('%s takes a live query as it is, and keeps the rows that stay', async library => {
    await call('watch', library);
    const ann = await page.waitForSelector('li:text-is("Ann")');
    await server.until(() => server.topics.length === 1);
    server.write('names', named('Ann', 'Bea'));
    await page.waitForSelector('li:text-is("Bea")');
    expect(await page.locator('p, li').allTextContents()).toEqual(['live', 'Ann', 'Bea']);
    expect(await ann.evaluate(element => element.isConnected)).toBe(true);
    await page.evaluate('live.close()');
    await page.waitForSelector('p:text-is("closed")');
    await server.until(() => server.sockets.size === 0);
    expect(problems).toEqual([]);
  });

  test('a page loads the code for watching only when it watches', async () => {
    const WORDS = ['WebSocketChannel2023', 'solid-0.1', 'takeOver', 'needsPoll'];
    const wordsIn = text => WORDS.filter(word => text.includes(word));
    expect(await call('count')).toBe(2);
    expect(wordsIn(app.takeLoaded())).toEqual([]);
    await call('watch', 'React');
    await server.until(() => server.topics.length === 1);
    const loaded = app.takeLoaded();
    expect(wordsIn(loaded)).toEqual(WORDS);
    expect(loaded).not.toContain('handshakeTimeout');
  });
});
