// Whatever the guard does, each connection here goes to a server of the test's own, or is no connection at all.
import dns from 'node:dns';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, engine, settled, TinyWeb } from '../support/tinyWeb';

const REFUSED = expect.stringContaining('A private address');
const QUERY = 'SELECT ?v { { ?s <v> ?v } UNION { ?s <link> ?o FILTER(false) } }';

afterEach(() => {
  closeServers();
  jest.restoreAllMocks();
});

describe('on a Web without sockets', () => {
  const HOME = 'http://127.0.0.1:1/';
  const SECRET = `${HOME}secret`;
  const link = url => `<> <${BASE}link> <${url}> .`;
  const jsonLd = value => ({ type: 'application/ld+json', body: JSON.stringify(value) });
  const DOCUMENTS = {
    link: link(SECRET),
    redirect: { redirect: SECRET },
    alternate: { type: 'text/html', body: `<link rel=alternate type=text/turtle href="${SECRET}">` },
    context: jsonLd({ '@context': SECRET }),
    movedContext: jsonLd({ '@context': 'redirect' }),
    [`${HOME}nestedContext`]: jsonLd({ '@context': `${BASE}context` }),
    [`${HOME}detour`]: { redirect: `${BASE}redirect` },
    [`${HOME}index`]: link(SECRET),
    [SECRET]: `<> <${BASE}v> "secret" .`,
    ok: '',
  };

  test.each(['link', 'redirect', 'alternate', 'context', 'movedContext', `${HOME}nestedContext`, `${HOME}detour`])(
    '%s does not lead from a public document to a private address',
    async seed => {
      const web = new TinyWeb(DOCUMENTS);
      expect(await web.select(QUERY, { sources: [seed, 'ok'] })).toEqual([]);
      expect(web.requests).not.toContain(SECRET);
      expect(web.report.failures).toMatchObject([{ reason: REFUSED }]);
    },
  );

  test.each([
    { sources: [SECRET] },
    { sources: [`${HOME}index`] },
    { sources: [{ type: 'serialized', value: link(SECRET), mediaType: 'text/turtle', baseIRI: 'urn:x' }] },
    { sources: ['link'], allowPrivate: [HOME] },
    { sources: ['redirect'], within: [HOME] },
    { sources: [SECRET], untrustedSeeds: true, allowPrivate: [SECRET] },
    { sources: [SECRET], untrustedSeeds: true, within: [HOME] },
  ])('%j reaches it', async context => {
    expect(await new TinyWeb(DOCUMENTS).select(QUERY, { ...context, strict: true })).toEqual([{ v: 'secret' }]);
  });

  test.each(['link', `${HOME}index`])('a public and a private link give one answer when %s comes last', async last => {
    const web = new TinyWeb(DOCUMENTS, [last]);
    const rows = web.select(QUERY, { sources: ['link', `${HOME}index`], strict: true });
    await settled();
    web.release(last);
    expect(await rows).toEqual([{ v: 'secret' }]);
    expect(web.report).toMatchObject({ requests: 3, failures: [] });
  });

  test.each([
    [QUERY, { sources: [SECRET] }],
    [QUERY, { sources: [`sparql@${SECRET}`] }],
    [QUERY, { sources: [`${HOME}index`], allowPrivate: [`${HOME}index`] }],
    [`SELECT * { <${SECRET}> ?p ?o }`, {}],
    [`SELECT * FROM <${SECRET}> { ?s ?p ?o }`, {}],
    [`SELECT * { SERVICE <${SECRET}> { ?s ?p ?o } }`, {}],
  ])('an untrusted %s with %j does not', async (query, context) => {
    const web = new TinyWeb(DOCUMENTS);
    await expect(web.select(query, { ...context, untrustedSeeds: true, strict: true })).rejects.toThrow('A private');
    expect(web.requests.filter(url => url.startsWith(SECRET))).toEqual([]);
  });

  test('SERVICE does not reach it by a variable that a document has bound', async () => {
    const web = new TinyWeb(DOCUMENTS);
    const rows = web.select('SELECT * { <link> <link> ?at SERVICE ?at { ?s ?p ?o } }', { follow: ['none'] });
    await expect(rows).rejects.toThrow('A private address');
    expect(web.requests).toEqual(['link']);
  });

  test('what a fetch has brought by following a redirect itself is kept out', async () => {
    const web = new TinyWeb(DOCUMENTS);
    const following = (url, init) => web.context().fetch(url, { ...init, redirect: 'follow' });
    await expect(web.select(QUERY, { sources: ['redirect'], fetch: following })).rejects.toThrow('A private address');
  });
});

describe('with a resolver for which every name is loopback', () => {
  const stub = (answer = () => null) =>
    jest
      .spyOn(dns, 'lookup')
      .mockImplementation((_, __, callback) => callback(answer(), [{ address: '127.0.0.1', family: 4 }]));
  const serve = () => listen((_, response) => response.writeHead(200, TURTLE).end(`<> <${BASE}v> 1 .`));
  const select = context => new TinyWeb({}).select(QUERY, { fetch: undefined, ...context });

  test.each([undefined, globalThis.fetch])('a name is judged by its address (fetch: %p)', async fetch => {
    const { port, paths } = await serve();
    stub();
    const sources = [`http://inner.test:${port}/`];
    await expect(select({ sources, fetch, untrustedSeeds: true })).rejects.toThrow('A private address');
    expect(paths).toEqual([]);
  });

  test('the connection goes to the address that was checked, and the name is not resolved again', async () => {
    const { port } = await serve();
    const lookup = stub();
    expect(await select({ sources: ['a', 'b'].map(path => `http://inner.test:${port}/${path}`) })).toHaveLength(2);
    expect(lookup).toHaveBeenCalledTimes(1);
  });

  test('a name cannot pass the check by failing to resolve at first', async () => {
    const { port, paths } = await serve();
    const errors = [new Error('ENOTFOUND')];
    stub(() => errors.pop() ?? null);
    await expect(select({ sources: [`http://inner.test:${port}/`], untrustedSeeds: true })).rejects.toThrow(
      'ENOTFOUND',
    );
    expect(paths).toEqual([]);
  });

  test("the proxy's address is the user's own choice", async () => {
    const { url } = await serve();
    stub();
    expect(await select({ sources: [BASE], proxy: url, untrustedSeeds: true })).toEqual([{ v: '1' }]);
  });
});

describe('credentials', () => {
  const BASIC = `Basic ${Buffer.from('me:sé@cret').toString('base64')}`;
  const withLogin = url => url.replace('//', '//me:s%C3%A9%40cret@');

  test.each([
    ['httpAuth', url => ({ sources: [url], httpAuth: 'me:sé@cret' })],
    ['a seed', url => ({ sources: [withLogin(url)] })],
  ])("of %s go to the seed's origin alone, and are never told", async (_, contextFor) => {
    const seen = { home: [], other: [] };
    const other = await listen((request, response) => {
      seen.other.push(request.headers.authorization);
      response.writeHead(404).end();
    });
    const home = await listen((request, response) => {
      seen.home.push(request.headers.authorization);
      return request.url === '/'
        ? response.writeHead(200, TURTLE).end(`<> <p> <moved>, <${other.url}linked> .`)
        : response.writeHead(302, { location: other.url }).end();
    });
    const told = [];
    const tell = (...values) => told.push(values);
    const log = { trace: tell, debug: tell, info: tell, warn: tell, error: tell, fatal: tell, flush: tell };
    const context = { ...contextFor(home.url), log, onLink: tell, onDocument: tell, onFailure: tell, onReport: tell };
    const query = 'SELECT * { ?s ?p ?o }';
    tell(await (await engine.queryBindings(query, { ...context, onRow: tell })).toArray());
    for (const mode of ['physical', 'physical-json', 'parsed', 'logical', 'query']) {
      tell((await engine.explain(query, context, mode)).data);
    }
    expect(seen).toEqual({ home: [BASIC, BASIC], other: [undefined, undefined] });
    expect(JSON.stringify(told)).toContain(home.url);
    expect(JSON.stringify(told)).not.toMatch(/cret|Basic/u);
  });

  test.each([
    { sources: ['http://me:secret@web.test/missing'] },
    { sources: ['htp://me:secret@web.test/'] },
    { sources: ['http://me:se/cret@web.test/'] },
    { sources: ['odd@http://me:secret@web.test/'] },
    { sources: ['x'], proxy: 'me:secret@web.test' },
    { sources: ['x'], proxy: 'http://me:secret@web.test/' },
    { sources: ['x'], httpAuth: ['me', 'secret'] },
  ])('are not in the error for %j', async context => {
    await expect(new TinyWeb({}).select(QUERY, context)).rejects.toThrow(/^(?![^]*cret)/u);
  });

  test('are not sent to the vocabularies of a query, nor to the seeds of a stranger', async () => {
    const { url } = await listen(({ headers }, response) =>
      response.writeHead(200, TURTLE).end(`<> <${BASE}v> "${headers.authorization}" .`),
    );
    const context = { fetch: undefined, proxy: url, httpAuth: 'me:sé@cret' };
    const web = new TinyWeb({});
    expect(await web.select('SELECT ?v { <x> <v> ?v }', context)).toEqual([{ v: BASIC }]);
    await expect(web.select('SELECT * { <x> a <http://vocabulary.test/T> }', context)).rejects.toThrow(
      'Give the seeds',
    );
    expect(await web.select(QUERY, { ...context, sources: ['x'], untrustedSeeds: true })).toEqual([{ v: 'undefined' }]);
  });
});
