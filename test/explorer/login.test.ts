// Alice and Bob have their pods on two Community Solid Servers.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { logIn } from '@mapless/query-sparql-solid';
import { documentsWeb, serveWeb } from '@mapless/web';
import { signIn, signInAndConsent } from '../solid/provider';
import { INSTALLED, SolidServer } from '../solid/SolidServer';
import { hasBrowser, launchBrowser } from '../support/browser';
import { hostStaticExplorer } from './staticHost';
import { Visitor } from './Visitor';

const QUERY = 'SELECT ?text { ?note <urn:text> ?text } ORDER BY ?text';
const textOf = url => `SELECT ?text { <${url}#it> <urn:text> ?text }`;

const hasServer = INSTALLED || Boolean(process.env.MAPLESS_REQUIRE_SOLID);
if (!hasServer) {
  process.stderr.write("Skipped: the explorer's login, since the Community Solid Server is not installed.\n");
}

(hasServer && hasBrowser("the explorer's login") ? describe : describe.skip)('the static explorer and Solid', () => {
  const servers = [];
  let host, elsewhere, storage, browser, alice, bob, shared, context, tabs, user, page;

  async function personAt(server, name) {
    const credentials = await server.createPod(name);
    const login = await logIn(credentials);
    const pod = `${server.url}${name}/`;
    async function write(path, body, method = 'PUT', type = 'text/turtle') {
      const response = await login.fetch(pod + path, { method, headers: { 'content-type': type }, body });
      if (!response.ok) {
        throw new Error(`${method} ${path} answered ${response.status}`);
      }
    }
    const { origin } = new URL(pod);
    return { name, credentials, origin, issuer: server.url, webId: login.webId, pod, note: `${pod}secret.ttl`, write };
  }

  beforeAll(async () => {
    servers.push(new SolidServer(), new SolidServer());
    [host, browser] = await Promise.all([hostStaticExplorer(), launchBrowser(), ...servers.map(one => one.start())]);
    [alice, bob] = await Promise.all([personAt(servers[0], 'alice'), personAt(servers[1], 'bob')]);
    elsewhere = await serveWeb(documentsWeb({ note: '<> <urn:text> "elsewhere" .', locked: { status: 401 } }), {
      cors: true,
    });
    const second = {
      '': '<> <http://www.w3.org/ns/ldp#contains> <away>, <old> .',
      away: { redirect: `${elsewhere.url}locked` },
      old: { redirect: 'new' },
      new: '<> <urn:text> "moved" .',
    };
    storage = await serveWeb(documentsWeb(second), { cors: true });
    const storages = `<${alice.webId}> <http://www.w3.org/ns/pim/space#storage> <${alice.pod}>, <${storage.url}>`;
    await alice.write('profile/card', `INSERT DATA { ${storages} }`, 'PATCH', 'application/sparql-update');
    await alice.write('secret.ttl', '<#it> <urn:text> "of Alice" .');
    await alice.write('more.ttl', `<#it> <http://www.w3.org/2000/01/rdf-schema#seeAlso> <${elsewhere.url}note> .`);
    await bob.write('secret.ttl', '<#it> <urn:text> "of Bob" .');
    shared = `${bob.pod}shared.ttl`;
    await bob.write('shared.ttl', '<#it> <urn:text> "for Alice" .');
    await bob.write(
      'shared.ttl.acl',
      `PREFIX acl: <http://www.w3.org/ns/auth/acl#>
      <#alice> a acl:Authorization ; acl:agent <${alice.webId}> ; acl:accessTo <shared.ttl> ; acl:mode acl:Read .`,
    );
  }, 600_000);

  afterAll(() => Promise.all([browser, host, elsewhere, storage].map(one => one?.close())));
  afterAll(() => Promise.all(servers.map(server => server.stop())));

  async function newTab(url = host.url) {
    const tab = new Visitor(await context.newPage(), url);
    tabs.push(tab);
    await tab.open();
    return tab;
  }

  beforeEach(async () => {
    context = await browser.newContext();
    tabs = [];
    user = await newTab();
    ({ page } = user);
  });

  afterEach(() => Promise.all(tabs.map(tab => tab.leave())));

  async function askToLogIn({ page }, address) {
    await page.fill('#issuer', address);
    await page.click('#login button');
  }

  async function logInAs(tab, person, address = person.issuer) {
    await askToLogIn(tab, address);
    await signInAndConsent(tab.page, person.name);
    await tab.sees('#web-id', person.webId);
    await tab.ready();
  }

  async function logOut({ page }) {
    await page.click('#logout');
    await page.waitForSelector('#login');
  }

  /** The text of a document, or nothing if it is refused. */
  async function read(tab, url) {
    await tab.write(textOf(url));
    await tab.run(/Done|Failed/u);
    return (await tab.cells())[0];
  }

  /** The origins to which a page sends a token from now on. */
  function watchTokens({ page }) {
    const origins = new Set();
    page.on('request', request => request.headers().authorization && origins.add(new URL(request.url()).origin));
    return origins;
  }

  /** Leaves the requests to a person's provider without an answer. Resolves to the first of them. */
  const hang = (person, path) => new Promise(resolve => context.route(person.issuer + path, resolve));

  test("logged in, a query starts at the WebID or at its own IRIs, and strangers don't get the token", async () => {
    expect(await read(user, alice.note)).toBeUndefined();
    expect(host.requests.filter(({ url }) => url.includes('session'))).toEqual([]);
    await user.write(QUERY);

    await logInAs(user, alice);
    expect([page.url(), await user.query(), await page.inputValue('[name=seed]')]).toEqual([host.url, QUERY, '']);
    expect((await user.texts('#follow label:has(:checked)')).join()).toBe('headers,match,paging,see-also,solid');
    await user.run();
    expect(await user.cells()).toEqual(['elsewhere', 'moved', 'of Alice']);
    // The browser's history would show the address to the next user.
    expect(page.url()).toBe(host.url);

    const withToken = ({ requests }) =>
      requests.filter(({ headers }) => headers.authorization ?? headers.dpop).map(({ url }) => url);
    expect(elsewhere.requests.map(({ url }) => url)).toContain(`${elsewhere.url}locked`);
    expect([withToken(elsewhere), withToken(host)]).toEqual([[], []]);
    expect(withToken(storage)).toContain(`${storage.url}new`);

    // No link leads from Alice's pod to this document.
    storage.requests.length = 0;
    await user.write(`SELECT ?name { <${bob.webId}> a ?name }`);
    await user.run();
    expect([await user.cells(), storage.requests]).toEqual([['foaf:Person'], []]);
  });

  test('a reload keeps who a tab is, and a logout ends all tabs and leaves nothing of them', async () => {
    await logInAs(user, alice);
    const other = await newTab();
    await logInAs(other, bob, bob.webId);
    const [toAlice, toBob] = [user, other].map(watchTokens);
    await Promise.all([user.reload(), other.reload()]);
    expect([await read(user, alice.note), await read(other, bob.note)]).toEqual(['of Alice', 'of Bob']);
    expect([await read(user, bob.note), await read(other, alice.note)]).toEqual([undefined, undefined]);
    expect([[...toAlice], [...toBob]]).toEqual([[alice.origin], [bob.origin]]);

    await page.fill('[name=seed]', alice.note);
    await page.click('#share');
    expect(await read(other, bob.note)).toBe('of Bob');
    // This tab has taken over the latest draft, and is at another site during the logout.
    const away = await newTab();
    await away.run(/Done|Failed/u);
    expect(away.page.url()).toContain('secret');
    await away.page.goto(`${host.url}licenses.txt`);

    await logOut(user);
    await other.page.waitForSelector('#login');
    await away.page.goBack();
    for (const tab of [user, other, away, await newTab()]) {
      await tab.ready();
      const traces = await tab.page.evaluate(() => {
        const fields = [...document.querySelectorAll('input, textarea')].map(({ value }) => value);
        return JSON.stringify([location.href, document.body.textContent, fields, localStorage, sessionStorage]);
      });
      expect(traces).not.toMatch(/secret|alice|bob|localhost/iu);
    }
    const { origins } = await context.storageState({ indexedDB: true });
    const databases = origins.find(({ origin }) => host.url.startsWith(origin)).indexedDB;
    expect(databases.flatMap(({ stores }) => stores.map(({ records }) => records))).toEqual([[]]);
    expect(await read(other, bob.note)).toBeUndefined();
  }, 300_000);

  test('quick reloads, a second copy on the host and a provider that hangs lose no login', async () => {
    await logInAs(user, alice);
    const copy = await newTab(`${host.url}copy/`);
    await logInAs(copy, bob);
    void hang(alice, '.{oidc,well-known,account}/**');
    await page.reload({ waitUntil: 'domcontentloaded' });
    await user.reload();
    await copy.reload();
    expect(await read(copy, bob.note)).toBe('of Bob');
    await logOut(copy);
    await user.reload();
    expect([await user.texts('#web-id'), await read(user, alice.note)]).toEqual([[alice.webId], 'of Alice']);
  });

  test('the page works while a provider hangs, and a reload takes up a login that was on its way', async () => {
    const discovery = hang(bob, '.well-known/**');
    await askToLogIn(user, bob.issuer);
    await discovery;
    await user.sees('#login-message', `Waiting for ${new URL(bob.issuer).host}`);

    const token = hang(alice, '.oidc/token');
    await askToLogIn(user, alice.issuer);
    await signInAndConsent(page, 'alice');
    await token;
    await user.sees('#login-message', 'Logging in at');
    await user.ready();
    await user.write(`SELECT ?text { <${elsewhere.url}note> <urn:text> ?text }`);
    await user.run();
    expect(await user.cells()).toEqual(['elsewhere']);

    // The request that hangs stays so, and the next one goes through.
    await context.route(`${alice.issuer}.oidc/token`, route => route.continue());
    await page.reload({ waitUntil: 'commit' });
    await user.sees('#web-id', alice.webId);
    await user.ready();
    expect(await read(user, alice.note)).toBe('of Alice');
  });

  test('a token that has expired is renewed, and the run fails while it cannot be', async () => {
    await logInAs(user, alice);
    await page.evaluate(() => {
      const key = Object.keys(sessionStorage).find(name => name.endsWith('/ login'));
      sessionStorage[key] = sessionStorage[key].replace(/"expires":\d+/u, '"expires":0');
    });
    await context.route(`${alice.issuer}.oidc/token`, route => route.abort());
    await user.reload();
    await user.write(QUERY);
    await page.fill('[name=seed]', `${elsewhere.url}note\n${alice.note}`);
    await user.run('Failed');
    await user.sees('#message', 'The login has expired');
    expect(await page.isVisible('#login')).toBe(true);

    await context.unrouteAll();
    await user.run();
    expect(await user.cells()).toEqual(['elsewhere', 'of Alice']);
    expect([await page.isVisible('#login'), await page.isVisible('#login-message')]).toEqual([false, false]);
  });

  test('the user can allow the login on a server that shares a document, and withdraw it', async () => {
    await logInAs(user, alice);
    const tokens = watchTokens(user);
    expect(await read(user, shared)).toBeUndefined();
    await user.sees('#origins', `${bob.origin} wants a login`);
    expect([[...tokens], await page.innerText('#message')]).toEqual([[], expect.not.stringMatching(/log in/iu)]);

    await page.getByRole('button', { name: `Allow ${bob.origin}` }).click();
    await user.sees('[role=gridcell]', 'for Alice');
    await user.reload();
    expect([await read(user, shared), await read(user, bob.note)]).toEqual(['for Alice', undefined]);

    await page.getByRole('button', { name: `Withdraw ${bob.origin}` }).click();
    tokens.clear();
    expect([await read(user, shared), [...tokens]]).toEqual([undefined, []]);
  });

  test('mapless-solid names SOLID_ORIGINS for that document, and takes a WebID for --idp', async () => {
    const command = (args, env) =>
      promisify(execFile)(
        process.execPath,
        ['--require', require.resolve('../support/loopbackOnly')]
          .concat(require.resolve('@mapless/query-sparql-solid/launch.js'))
          .concat(args, textOf(shared)),
        { env: { ...process.env, BROWSER: 'true', ...env } },
      );
    const { issuer, clientId, clientSecret } = alice.credentials;
    const env = { SOLID_OIDC_ISSUER: issuer, SOLID_CLIENT_ID: clientId, SOLID_CLIENT_SECRET: clientSecret };
    await expect(command([], env)).rejects.toThrow(`SOLID_ORIGINS=${bob.origin}`);

    const running = command(['--idp', alice.webId], { SOLID_ORIGINS: bob.origin });
    await page.goto(/^http\S+/mu.exec(await once(running.child.stderr, 'data'))[0]);
    await signInAndConsent(page, 'alice');
    expect((await running).stdout).toContain('for Alice');
  });

  test('a login that the user turns down says so, and leaves the page working', async () => {
    await user.write(QUERY);
    await askToLogIn(user, alice.issuer);
    await signIn(page, 'alice');
    await page.click('#cancel');
    await user.sees('#login-message', 'The login failed');
    await user.ready();
    expect([page.url(), await user.query()]).toEqual([host.url, QUERY]);
  });

  test('it says why an address is no provider, and takes no answer that it has not asked for', async () => {
    for (const [address, reason] of [
      [elsewhere.url.replace('127.0.0.1', 'provider.test'), 'must be an HTTPS URL'],
      [elsewhere.url, `Cannot log in at ${elsewhere.url}: it answered 404`],
      [`${elsewhere.url}note#me`, 'this WebID names no identity provider'],
    ]) {
      await askToLogIn(user, address);
      await user.sees('#login-message', reason);
    }
    await page.goto(`${host.url}?code=1&state=2`);
    await user.sees('#login-message', 'not begun in this tab');
    expect(page.url()).toBe(host.url);
  });
});
