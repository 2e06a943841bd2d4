import { logIn, QueryEngine } from '@mapless/query-sparql-solid';
import { documentsWeb, serveWeb } from '@mapless/web';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { exampleWith, runScript } from '../manual/examples';
import { MAPLESS } from '../support/command';
import { INSTALLED, SolidServer } from './SolidServer';

const MAPLESS_SOLID = require.resolve('@mapless/query-sparql-solid/launch.js');
const QUERY = 'SELECT ?text { ?note <urn:text> ?text } ORDER BY ?text';
const PUBLIC = ['elsewhere', 'public'];
const EVERYTHING = ['elsewhere', 'private', 'public'];

const runs = INSTALLED || Boolean(process.env.MAPLESS_REQUIRE_SOLID);
if (!runs) {
  process.stderr.write(
    'Skipped: the Community Solid Server is not installed. Run: npm ci --prefix test/solid --ignore-scripts\n',
  );
}

(runs ? describe : describe.skip)('on a Community Solid Server', () => {
  const engine = new QueryEngine();
  let server, elsewhere, pod, webId, credentials, login;

  beforeAll(async () => {
    elsewhere = await serveWeb(documentsWeb({ note: '<> <urn:text> "elsewhere" .' }));
    server = new SolidServer();
    await server.start();
    credentials = await server.createPod('alice');
    login = await logIn(credentials);
    ({ webId } = login);
    pod = `${server.url}alice/`;
    const files = [
      ['public/note.ttl', `<#it> <urn:text> "public" . <${elsewhere.url}note> <urn:text> "elsewhere" .`],
      ['public/photo.png', 'not really a picture', 'image/png'],
      ['private/note.ttl', '<#it> <urn:text> "private" .'],
      [
        'public/.acl',
        `PREFIX acl: <http://www.w3.org/ns/auth/acl#>
        <#all> a acl:Authorization ; acl:agentClass <http://xmlns.com/foaf/0.1/Agent> ;
          acl:accessTo <./> ; acl:default <./> ; acl:mode acl:Read .`,
      ],
    ];
    for (const [name, body, type = 'text/turtle'] of files) {
      const response = await login.fetch(pod + name, { method: 'PUT', headers: { 'content-type': type }, body });
      if (!response.ok) {
        throw new Error(`PUT ${name} answered ${response.status}`);
      }
    }
  }, 300_000);

  afterAll(() => Promise.all([server?.stop(), elsewhere?.close()]));

  async function ask(context = {}) {
    const links = [];
    let report;
    const listeners = { onLink: link => links.push(link.url), onReport: final => (report = final) };
    const rows = await (await engine.queryBindings(QUERY, { sources: [webId], ...listeners, ...context })).toArray();
    const refusal = report.failures.find(({ url }) => url === `${pod}private/`)?.reason;
    return { texts: rows.map(row => row.get('text').value), refusal, links };
  }

  function run(program, args, changes = {}) {
    const env = {
      ...process.env,
      SOLID_OIDC_ISSUER: credentials.issuer,
      SOLID_CLIENT_ID: credentials.clientId,
      SOLID_CLIENT_SECRET: credentials.clientSecret,
      ...changes,
    };
    const guard = ['--require', require.resolve('../support/loopbackOnly')];
    return promisify(execFile)(process.execPath, [...guard, program, '-t', 'csv', ...args, webId, QUERY], { env });
  }

  test("the manual's example reads private data with the login, and none without", async () => {
    const streams = await runScript(
      exampleWith('docs/solid.md', 'logIn('),
      { ...credentials, query: QUERY },
      '[mine, open]',
    );
    const texts = await Promise.all(streams.map(rows => rows.map(row => row.get('text').value).toArray()));
    expect(texts).toEqual([EVERYTHING, PUBLIC]);
  });

  test('one engine answers anonymous, logged in, and anonymous again', async () => {
    const anonymous = { texts: PUBLIC, refusal: expect.stringContaining('401') };
    expect(await ask()).toMatchObject(anonymous);
    expect(await ask({ login })).toMatchObject({ texts: EVERYTHING, refusal: undefined });
    expect(await ask()).toMatchObject(anonymous);
  });

  test('somebody else sees only what is public', async () => {
    const bob = await logIn(await server.createPod('bob'));
    expect(await ask({ login: bob })).toMatchObject({ texts: PUBLIC, refusal: expect.stringContaining('403') });
  });

  test('the photo is not requested, and another origin gets no token', async () => {
    elsewhere.requests.length = 0;
    const { links } = await ask({ login });
    expect(links.filter(url => url.startsWith(`${pod}public/`) && !url.endsWith('.meta'))).toEqual([
      `${pod}public/`,
      `${pod}public/note.ttl`,
    ]);
    expect(elsewhere.requests.map(({ headers }) => [headers.authorization, headers.dpop])).toEqual([
      [undefined, undefined],
    ]);
  });

  test('a token that is about to expire is replaced', async () => {
    const own = await logIn(credentials);
    const sent = jest.spyOn(globalThis, 'fetch');
    const token = async () => {
      expect((await own.fetch(`${pod}private/note.ttl`)).status).toBe(200);
      return new Headers(sent.mock.lastCall[1].headers).get('authorization');
    };
    try {
      const first = await token();
      expect(await token()).toBe(first);
      jest.spyOn(Date, 'now').mockReturnValueOnce(Date.now() + 3_600_000);
      expect(await token()).not.toBe(first);
    } finally {
      jest.restoreAllMocks();
    }
  });

  test.each([
    ['mapless-solid', MAPLESS_SOLID, []],
    ['mapless --follow solid', MAPLESS, ['--follow', 'match,solid']],
  ])('%s logs in with the credentials of the environment', async (_, program, args) => {
    const { stdout } = await run(program, args);
    expect(stdout.trim().split(/\s+/u)).toEqual(['text', ...EVERYTHING]);
  });

  test('a wrong secret fails the command, and is not shown', async () => {
    const { code, stdout, stderr } = await run(MAPLESS_SOLID, [], { SOLID_CLIENT_SECRET: 'hunter2' }).catch(
      error => error,
    );
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toContain(`Cannot log in at ${server.url}: invalid_client`);
    expect(stderr).not.toContain('hunter2');
  });
});
