// The app of docs/solid-app.md, as the page prints it, in two tabs. Each test goes on from the one before.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { logIn, QueryEngine } from '@mapless/query-sparql-solid';
import { Parser } from 'n3';
import { examplesOf, exampleWith, ROOT } from '../manual/examples';
import { hasBrowser, launchBrowser } from '../support/browser';
import { closeServers, listen } from '../support/servers';
import { signInAndConsent } from './provider';
import { INSTALLED, SolidServer } from './SolidServer';

const GUIDE = 'docs/solid-app.md';
const P = 'PREFIX : <urn:task:> ';

const runs = (INSTALLED || Boolean(process.env.MAPLESS_REQUIRE_SOLID)) && hasBrowser("the manual's Solid app");

(runs ? describe : describe.skip)("the manual's Solid app", () => {
  const errors = [];
  let server, browser, folder, site, context, login, pod, one, two;

  async function build() {
    folder = mkdtempSync(path.join(tmpdir(), 'mapless-app-'));
    examplesOf(GUIDE).forEach(({ file, code }) => file && writeFileSync(path.join(folder, file), code));
    symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'));
    const command = exampleWith(GUIDE, 'npx esbuild').replace('npx ', 'node_modules/.bin/').trim();
    const { stderr } = await promisify(execFile)('bash', ['-c', `${command} --log-level=warning`], { cwd: folder });
    errors.push(...(stderr ? [stderr] : []));
    site = await listen(({ url }, response) => {
      const isScript = url.startsWith('/out/');
      response
        .writeHead(200, { 'content-type': isScript ? 'text/javascript' : 'text/html' })
        .end(readFileSync(path.join(folder, isScript ? url : 'index.html')));
    });
  }

  async function newTab() {
    const page = await context.newPage();
    page.on('pageerror', error => page.url().startsWith(site.url) && errors.push(error.message));
    await page.goto(site.url, { waitUntil: 'commit' });
    return page;
  }

  beforeAll(async () => {
    server = new SolidServer();
    [browser] = await Promise.all([launchBrowser(), server.start(), build()]);
    // The pod is as the server makes it: its profile names no storage.
    login = await logIn(await server.createPod('carol'));
    pod = `${server.url}carol/`;
    context = await browser.newContext();
    one = await newTab();
    await one.fill('#issuer', server.url);
    await one.click('#login button');
    await signInAndConsent(one, 'carol');
    await one.waitForSelector('#logout');
    two = await newTab();
    await two.waitForSelector('#logout');
  }, 600_000);

  afterAll(async () => {
    await Promise.all([browser?.close(), server?.stop(), closeServers()]);
    rmSync(folder, { recursive: true, force: true });
  });

  const put = (name, body) =>
    login.fetch(pod + name, { method: 'PUT', headers: { 'content-type': 'text/turtle' }, body: P + body });
  const valuesIn = async name =>
    new Parser()
      .parse(await (await login.fetch(pod + name)).text())
      .map(({ object }) => object.value)
      .sort();
  const item = (page, title) => page.locator('li', { hasText: title });
  const says = (page, selector, text) => page.locator(selector, { hasText: text }).waitFor({ state: 'attached' });
  const inBoth = wait => Promise.all([one, two].map(wait));

  /** Waits until both tabs list just these tasks. One that is done has a tick before its title. */
  const bothList = (...titles) =>
    inBoth(page =>
      page.waitForFunction(
        expected =>
          [...document.querySelectorAll('li label')]
            .map(label => (label.querySelector('input').checked ? '✓' : '') + label.textContent.trim())
            .join() === expected,
        titles.join(),
      ),
    );

  /** Does something that saves, and gives what the page then says. */
  async function saving(page, act) {
    await act();
    await page.waitForFunction(() => document.querySelector('output').value !== 'Saving…');
    return page.textContent('output');
  }

  /** A control of a task, to be pressed after the list has moved on, as in a tab that has not yet heard of a change. */
  async function heldBack(page, title, selector) {
    const control = await item(page, title).locator(selector).elementHandle();
    return () => saving(page, () => control.evaluate(element => element.click()));
  }

  const press = (page, title, selector) => saving(page, () => item(page, title).locator(selector).click());
  const answerPrompt = (page, text) => page.once('dialog', dialog => dialog.accept(text));

  test('it adds, ticks and deletes a task with any title, and the other tab follows', async () => {
    const title = `It's "<b>" \\u0041 }`;
    await inBoth(page => says(page, '#state', 'Nothing to do.'));
    await one.fill('#title', title);
    expect([await saving(one, () => one.click('#add button')), await one.inputValue('#title')]).toEqual(['', '']);
    await bothList(title);
    expect(await press(two, title, 'input')).toBe('');
    await bothList(`✓${title}`);
    expect(await press(one, title, ':text("Delete")')).toBe('');
    await inBoth(page => says(page, '#state', 'Nothing to do.'));
  });

  test("it shows the task of the guide's command, and two renames leave one title", async () => {
    const insert = exampleWith(GUIDE, '--idp').split("'")[1].replace('https://pod.example/alice/', pod);
    await new QueryEngine().update(insert, { login, write: true });
    await bothList('Post');
    const renameLate = await heldBack(two, 'Post', ':text("Rename")');
    answerPrompt(one, 'Letter');
    await press(one, 'Post', ':text("Rename")');
    answerPrompt(two, 'Parcel');
    expect(await renameLate()).toBe('');
    await bothList('Parcel');
    expect(await valuesIn('tasks/post.ttl')).toEqual(['Parcel', 'false']);
  });

  test('ticking a task that was deleted elsewhere makes nothing anew, and says so', async () => {
    const tickLate = await heldBack(two, 'Parcel', 'input');
    await press(one, 'Parcel', ':text("Delete")');
    expect([await tickLate(), await valuesIn('tasks/post.ttl')]).toEqual(['There was nothing to change.', []]);
    await login.fetch(`${pod}tasks/post.ttl`, { method: 'DELETE' });
    expect(await tickLate()).toBe('There was nothing to change.');
    expect((await login.fetch(`${pod}tasks/post.ttl`)).status).toBe(404);
  });

  test("a task outside its subject's document is ticked where it is", async () => {
    await put('list.ttl', '<urn:uuid:1> :title "Call" ; :done false . <none.ttl#it> :title "Shop" ; :done false .');
    await bothList('Call', 'Shop');
    expect(await press(two, 'Call', 'input')).toBe('');
    await bothList('✓Call', 'Shop');
    expect(await press(one, 'Shop', 'input')).toBe('');
    await bothList('✓Call', '✓Shop');
    expect(await valuesIn('list.ttl')).toEqual(['Call', 'Shop', 'true', 'true']);
    expect((await login.fetch(`${pod}none.ttl`)).status).toBe(404);
  });

  test('an edit that fails says why and changes no tick, and the next one clears the error', async () => {
    const headers = { 'access-control-allow-origin': '*' };
    await one.route(`${pod}list.ttl`, route =>
      route.request().method() === 'PATCH' ? route.fulfill({ status: 403, headers }) : route.fallback(),
    );
    expect(await press(one, 'Call', 'input')).toContain('403');
    expect(await item(one, 'Call').locator('input').isChecked()).toBe(true);
    await one.unrouteAll();
    expect(await press(one, 'Call', 'input')).toBe('');
    await bothList('Call', '✓Shop');
  });

  test('tasks that cannot be read are not "Nothing to do.", and show once they can be', async () => {
    const acl = `PREFIX acl: <http://www.w3.org/ns/auth/acl#>
      <#owner> a acl:Authorization ; acl:agent <${login.webId}> ; acl:accessTo <list.ttl> ; acl:mode acl:Control .`;
    await put('list.ttl.acl', acl);
    await one.reload({ waitUntil: 'commit' });
    await says(one, '#state', `Tasks may be missing or out of date. ${pod}list.ttl: 403`);
    expect(await one.locator('li').count()).toBe(0);

    await login.fetch(`${pod}list.ttl.acl`, { method: 'DELETE' });
    expect(await press(two, 'Call', 'input')).toBe('');
    // No server tells of a change to a document that could not be read. It is found by the next poll.
    await item(one, 'Call').waitFor({ timeout: 90_000 });
    expect(await one.textContent('#state')).toBe('');
  });

  test('a logout ends both tabs, and no script has failed', async () => {
    await one.click('#logout');
    await inBoth(page => page.waitForSelector('#login'));
    expect([await inBoth(page => page.locator('li').count()), errors]).toEqual([[0, 0], []]);
  });
});
