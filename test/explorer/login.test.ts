import { logIn } from '@mapless/query-sparql-solid';
import { documentsWeb, serveWeb } from '@mapless/web';
import { INSTALLED, SolidServer } from '../solid/SolidServer';
import { hasBrowser, launchBrowser } from '../support/browser';
import { hostStaticExplorer } from './staticHost';
import { Visitor } from './Visitor';

const QUERY = 'SELECT ?text { ?note <urn:text> ?text } ORDER BY ?text';

const hasServer = INSTALLED || Boolean(process.env.MAPLESS_REQUIRE_SOLID);
if (!hasServer) {
  process.stderr.write("Skipped: the explorer's login, since the Community Solid Server is not installed.\n");
}

(hasServer && hasBrowser("the explorer's login") ? describe : describe.skip)('the static explorer and Solid', () => {
  let server, host, elsewhere, storage, browser, pod, webId, user, page;

  beforeAll(async () => {
    server = new SolidServer();
    [host, browser] = await Promise.all([hostStaticExplorer(), launchBrowser(), server.start()]);
    pod = `${server.url}alice/`;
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
    const login = await logIn(await server.createPod('alice'));
    ({ webId } = login);
    const storages = `<${webId}> <http://www.w3.org/ns/pim/space#storage> <${pod}>, <${storage.url}>`;
    const note = `<#it> <urn:text> "private" ; <http://www.w3.org/2000/01/rdf-schema#seeAlso> <${elsewhere.url}note> .`;
    for (const [method, name, type, body] of [
      ['PUT', 'private/note.ttl', 'text/turtle', note],
      ['PATCH', 'profile/card', 'application/sparql-update', `INSERT DATA { ${storages} }`],
    ]) {
      const response = await login.fetch(pod + name, { method, headers: { 'content-type': type }, body });
      if (!response.ok) {
        throw new Error(`${method} ${name} answered ${response.status}`);
      }
    }
  }, 300_000);

  afterAll(() => Promise.all([browser?.close(), server?.stop(), host?.close(), elsewhere?.close(), storage?.close()]));

  beforeEach(async () => {
    page = await (await browser.newContext()).newPage();
    user = new Visitor(page, host.url);
  });

  afterEach(() => user.leave());

  async function goToConsent() {
    await page.fill('#issuer', server.url);
    await page.click('#login button');
    await page.fill('#email', 'alice@mapless.test');
    await page.fill('#password', 'alice');
    await page.click('button[type=submit]:enabled');
    await page.waitForSelector('input[name=webId]');
  }

  async function expectRefusal() {
    await page.fill('[name=seed]', `${pod}private/note.ttl`);
    await page.click('#run');
    await page.click('#details button.failed');
    expect([await user.texts('.reason'), await user.cells()]).toEqual([[expect.stringContaining('401')], []]);
  }

  test('it logs in, reads a private document, keeps the token from strangers, and logs out', async () => {
    await user.open();
    await user.write(QUERY);
    await expectRefusal();
    expect(host.requests.filter(({ url }) => url.includes('session'))).toEqual([]);
    await page.fill('[name=seed]', '');

    await goToConsent();
    await page.click('#authorize');
    await user.sees('#web-id', webId);
    await user.ready();
    expect([page.url(), await user.query(), await page.inputValue('[name=seed]')]).toEqual([host.url, QUERY, webId]);
    expect(await user.texts('#follow label:has(:checked)')).toEqual([
      'headers',
      'match',
      'paging',
      'see-also',
      'solid',
    ]);
    await page.fill('[name=seed]', '');
    await user.run();
    expect(await user.cells()).toEqual(['elsewhere', 'moved', 'private']);

    const withToken = ({ requests }) =>
      requests.filter(({ headers }) => headers.authorization ?? headers.dpop).map(({ url }) => url);
    expect(elsewhere.requests.map(({ url }) => url)).toContain(`${elsewhere.url}locked`);
    expect([withToken(elsewhere), withToken(host)]).toEqual([[], []]);
    expect(withToken(storage)).toContain(`${storage.url}new`);

    const link = page.url();
    await page.reload({ waitUntil: 'commit' });
    await user.sees('#web-id', webId);
    await user.ready();
    expect(page.url()).toBe(link);
    await user.run();
    expect(await user.cells()).toContain('private');

    await page.click('#logout');
    await page.waitForSelector('#login');
    await user.ready();
    expect(await user.cells()).toEqual([]);
    await expectRefusal();
  });

  test('a login that the user turns down says so, and leaves the page working', async () => {
    await user.open({ query: QUERY });
    await goToConsent();
    await page.click('#cancel');
    await user.sees('#login-message', 'The login failed');
    await user.ready();
    expect([page.url(), await user.query()]).toEqual([host.url, QUERY]);
  });

  test('it refuses a provider without HTTPS, and names one that is none', async () => {
    await user.open();
    await page.fill('#issuer', elsewhere.url.replace('127.0.0.1', 'provider.test'));
    await page.click('#login button');
    await user.sees('#login-message', 'must be an HTTPS URL');
    await page.fill('#issuer', elsewhere.url);
    await page.click('#login button');
    await user.sees('#login-message', elsewhere.url);
    expect(page.url()).toBe(host.url);
  });
});
