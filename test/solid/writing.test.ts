// Logins through a browser, and updates, on the Community Solid Server.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { Session } from '@inrupt/solid-client-authn-node';
import { logIn, QueryEngine } from '@mapless/query-sparql-solid';
import { examplesOf } from '../manual/examples';
import { hasBrowser, launchBrowser } from '../support/browser';
import { INSTALLED, SolidServer } from './SolidServer';

const runs =
  (INSTALLED || Boolean(process.env.MAPLESS_REQUIRE_SOLID)) && hasBrowser('the tests of logins through a browser');
const TASKS = ['Call', 'Post', 'Shop'];
const P = 'PREFIX : <urn:task:> ';

(runs ? describe : describe.skip)('on a Community Solid Server', () => {
  const engine = new QueryEngine();
  let server, browser, credentials, login, folder;
  const urlOf = title => `${folder}${title.toLowerCase()}.ttl`;
  const put = (url, body) => login.fetch(url, { method: 'PUT', headers: { 'content-type': 'text/turtle' }, body });
  const select = async query =>
    (await (await engine.queryBindings(P + query, { login, sources: [folder] })).toArray())
      .map(row => [...row.values()].map(({ value }) => value).join(' '))
      .sort();
  const open = () => select('SELECT ?title { ?task :title ?title ; :done false }');

  function command(args, env = {}) {
    const program = require.resolve('@mapless/query-sparql-solid/launch.js');
    return promisify(execFile)(
      process.execPath,
      ['--require', require.resolve('../support/loopbackOnly'), program, ...args],
      { env: { ...process.env, BROWSER: 'true', ...env } },
    );
  }

  async function consent(page) {
    await page.fill('#email', 'alice@mapless.test');
    await page.fill('#password', 'alice');
    await page.click('button[type=submit]');
    await page.waitForSelector('input[name=webId]');
    await page.click('#authorize');
  }

  async function throughBrowser(args) {
    const running = command(['--idp', server.url, ...args]);
    const [said] = await once(running.child.stderr, 'data');
    const page = await browser.newPage();
    await page.goto(/^http\S+/mu.exec(said)[0]);
    await consent(page);
    return running;
  }

  beforeAll(async () => {
    server = new SolidServer();
    await server.start();
    login = await logIn((credentials = await server.createPod('alice')));
    folder = `${server.url}alice/tasks/`;
    await put(
      `${server.url}alice/profile/card`,
      `<#me> <http://www.w3.org/ns/pim/space#storage> <../> ; <http://www.w3.org/ns/solid/terms#oidcIssuer> <${server.url}> .`,
    );
    browser = await launchBrowser();
  }, 300_000);
  beforeEach(async () => {
    for (const title of TASKS) {
      await put(urlOf(title), `${P}<#it> :title "${title}" ; :done false .`);
    }
  });
  afterAll(() => Promise.all([server?.stop(), browser?.close()]));

  test('--idp logs in through the browser, and updates three documents from the WebID on', async () => {
    const update = `${P}DELETE { ?t :done false } INSERT { ?t :done true } WHERE { ?t :done false }`;
    expect((await throughBrowser(['--write', update])).stderr.match(/^mapless: written: /gmu)).toHaveLength(3);
    expect(await select('SELECT ?title { ?task :title ?title ; :done true }')).toEqual(TASKS);
  });

  test("the manual's dry run prints its diff", async () => {
    const [{ code, output }] = examplesOf('docs/updates.md');
    const env = {
      SOLID_OIDC_ISSUER: server.url,
      SOLID_CLIENT_ID: credentials.clientId,
      SOLID_CLIENT_SECRET: credentials.clientSecret,
    };
    const { stdout } = await command([folder, '--dry-run', code.split("'")[1]], env);
    expect(stdout).toBe(output.replaceAll('https://pod.example/', server.url));
    expect(await open()).toEqual(TASKS);
  });

  test("Inrupt's session for Node.js is a login, and no .meta is requested", async () => {
    const session = new Session({ keepAlive: false });
    await session.login({ oidcIssuer: server.url, ...credentials });
    const links = [];
    const rows = await (
      await engine.queryBindings(`${P}SELECT * { ?task :title ?title }`, {
        login: session,
        onLink: ({ url }) => links.push(url),
      })
    ).toArray();
    await session.logout();
    expect([rows.length, links.filter(url => url.endsWith('.meta'))]).toEqual([3, []]);
  });

  test('blank nodes change, and a missing document is created', async () => {
    await put(urlOf('Call'), `# Kept\n${P}<#it> :at [ :hour 9 ; :note "It's \\\\u0041"@en-GB ] .`);
    await engine.queryVoid(
      `${P}DELETE { ?b :hour 9 } INSERT { ?b :hour 10 . <${folder}log/1#it> :of [ :n 1 ] } WHERE { <${urlOf('Call')}#it> :at ?b }`,
      { login, write: true },
    );
    expect(await select('SELECT ?hour ?note ?n { ?t :at [ :hour ?hour ; :note ?note ] . ?log :of/:n ?n }')).toEqual([
      expect.stringMatching(/^(?=.*10)(?=.*It's \\u0041)/u),
    ]);
  });

  test.each([
    ['a concurrent edit', 'conflict', url => put(url, `${P}<#it> :title "Post" ; :done false ; :urgent true .`)],
    [
      'a failure',
      'failed',
      url =>
        put(
          `${url}.acl`,
          `PREFIX acl: <http://www.w3.org/ns/auth/acl#> <#a> a acl:Authorization ; acl:agent <${login.webId}> ; acl:accessTo <${url}> ; acl:mode acl:Read, acl:Control .`,
        ),
    ],
  ])('%s halfway loses nothing, and is reported', async (_, outcome, interfere) => {
    const fetch = async (url, init) => {
      if (init.method === 'PATCH' && url === urlOf('Post')) {
        // The server's versions go by whole seconds.
        const secondOf = etag => etag.split('-')[0];
        for (let isSeen = false; !isSeen;) {
          isSeen =
            !(await interfere(url)) ||
            outcome !== 'conflict' ||
            secondOf((await login.fetch(url, { headers: { accept: 'application/trig' } })).headers.get('etag')) !==
              secondOf(init.headers['if-match']);
        }
      }
      return login.fetch(url, init);
    };
    const update = `${P}DELETE { ?t :done false } INSERT { ?t :done true } WHERE { ?t :done false }`;
    const { report } = await engine
      .queryVoid(update, { login: { ...login, fetch }, sources: [folder], write: true })
      .catch(error => error);
    expect(report.changes.map(change => change.outcome)).toEqual(['written', outcome, 'not written']);
    expect(await open()).toEqual(['Post', 'Shop']);
    expect(await select('SELECT ?title { ?task :title ?title ; :urgent true }')).toEqual(
      outcome === 'conflict' ? ['Post'] : [],
    );
  });
});
