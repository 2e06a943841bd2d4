import { QueryEngine } from '@mapless/query-sparql';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';

afterEach(closeServers);

const FRESH = { ...TURTLE, 'cache-control': 'private, max-age=3600' };

/** The values of `?o`, the report and the notices. A failure of the query is in the place of the values. */
async function ask(engine, context, query = 'SELECT ?o { ?s ?p ?o FILTER isLiteral(?o) } ORDER BY ?o') {
  const result = { notices: [] };
  const listeners = { onReport: report => (result.report = report), onNotice: text => result.notices.push(text) };
  result.rows = await engine
    .queryBindings(query, { ...context, ...listeners })
    .then(stream => stream.toArray())
    .then(
      rows => rows.map(row => row.get('o').value),
      error => error.message,
    );
  return result;
}

/** A server that gives the status, headers and body under each path, and 404 for any other. */
function site(pages) {
  return listen((request, response) => {
    const [status, headers, body] = pages[request.url.slice(1)] ?? [404];
    const isKnown = headers?.etag && request.headers['if-none-match'] === headers.etag;
    response.writeHead(isKnown ? 304 : status, headers).end(isKnown ? undefined : body);
  });
}

const filesIn = folder =>
  readdirSync(folder, { recursive: true })
    .map(name => path.join(folder, name))
    .filter(file => statSync(file).isFile());

describe('offline', () => {
  test('teaches the metadata cache nothing, since it would date an old copy today', async () => {
    const { url } = await site({ a: [200, TURTLE, '<a> <urn:likes> <b> .'], b: [200, TURTLE, '<b> <urn:n> 1 .'] });
    const engine = new QueryEngine();
    const read = { sources: [`${url}a`], httpCache: true };
    const backlinks = async () =>
      (await ask(engine, { cache: 'memory', cacheSeeds: true, focus: true }, `SELECT ?o { ?o <urn:likes> <${url}b> }`))
        .rows;
    await ask(engine, read);
    await ask(engine, { ...read, cache: 'memory', offline: true });
    expect(await backlinks()).toEqual([]);
    await ask(engine, { ...read, cache: 'memory' });
    expect(await backlinks()).toEqual([`${url}a`]);
  });

  test('answers from documents without validators, redirects, contexts and dead links, but not from no-store', () =>
    inFolder(async httpCacheDir => {
      const JSON_LD = { 'content-type': 'application/ld+json' };
      const { url, paths } = await site({
        a: [200, TURTLE, '<a> <a:p> "plain", <moved>, <gone>, <secret> .'],
        moved: [303, { location: '/b' }],
        b: [200, JSON_LD, '{ "@context": "context", "@id": "b", "p": "JSON-LD" }'],
        context: [200, JSON_LD, '{ "@context": { "p": "http://p.test/" } }'],
        secret: [200, { ...TURTLE, 'cache-control': 'No-Store' }, '<secret> <a:p> "secret" .'],
      });
      const context = { sources: [`${url}a`], within: [url], httpCacheDir };
      expect((await ask(new QueryEngine(), context)).rows).toEqual(['JSON-LD', 'plain', 'secret']);
      paths.length = 0;
      const { rows, report } = await ask(new QueryEngine(), { ...context, offline: true, robots: true });
      expect([rows, paths, report.requests]).toEqual([['JSON-LD', 'plain'], [], 0]);
      expect(Object.fromEntries(report.failures.map(failure => [failure.url, failure.reason]))).toEqual({
        [`${url}gone`]: '404 Not Found',
        [`${url}secret`]: 'Not kept, and --offline makes no request',
      });
    }));

  test('has both forms of a URL that is a document and a context', async () => {
    const { url } = await listen(({ url: at, headers }, response) => {
      const isTurtle = at === '/terms' && headers.accept.includes('turtle');
      const json = at === '/terms' ? { '@context': { p: 'http://p.test/' } } : { '@context': 'terms', p: 'data' };
      response.writeHead(200, isTurtle ? TURTLE : { 'content-type': 'application/ld+json' });
      response.end(isTurtle ? '<terms> <a:p> "terms" .' : JSON.stringify(json));
    });
    const engine = new QueryEngine();
    const context = { sources: [`${url}terms`, `${url}data`], follow: ['none'] };
    await ask(engine, { ...context, httpCache: true });
    expect((await ask(engine, { ...context, offline: true })).rows).toEqual(['data', 'terms']);
  });

  test("keeps a copy through a server's error, and loses it with the right to read", async () => {
    const pages = { a: [200, TURTLE, '<a> <a:p> "A" .'] };
    const { url } = await site(pages);
    const [engine, sources] = [new QueryEngine(), [`${url}a`]];
    const after = async page => {
      pages.a = page;
      await ask(engine, { sources, follow: ['none'], httpCache: true });
      return (await ask(engine, { sources, follow: ['none'], offline: true })).rows;
    };
    expect([await after(pages.a), await after([502])]).toEqual([['A'], ['A']]);
    expect(await after([403])).toContain('Not kept');
  });

  test('asks no endpoint, and refuses an update', async () => {
    const { url, paths } = await site({});
    const engine = new QueryEngine();
    const service = `SELECT ?o { SERVICE <${url}sparql> { ?s ?p ?o } }`;
    expect((await ask(engine, { offline: true }, service)).rows).toContain('--offline makes no request');
    await expect(engine.update(`INSERT DATA { <${url}a> <a:p> 1 }`, { write: true, offline: true })).rejects.toThrow(
      '--offline cannot be used with an update',
    );
    expect(paths).toEqual([]);
  });
});

test('the report counts the documents that were fetched, confirmed and taken unasked', async () => {
  const { url } = await site({
    a: [200, FRESH, '<a> <a:p> <b>, <c>, <d> .'],
    b: [200, { ...TURTLE, etag: '"1"' }, ''],
    c: [200, { ...TURTLE, etag: '"1"' }, ''],
    d: [200, TURTLE, ''],
  });
  const engine = new QueryEngine();
  const copies = async more => (await ask(engine, { sources: [`${url}a`], ...more })).report.copies;
  expect(await copies({ revalidate: 'stale' })).toEqual({ fetched: 4, confirmed: 0, unasked: 0 });
  expect(await copies({ revalidate: 'stale' })).toEqual({ fetched: 1, confirmed: 2, unasked: 1 });
  expect(await copies({})).toBeUndefined();
  expect((await ask(engine, { revalidate: 'all' })).rows).toContain('takes one of stale, listed, rows, not "all"');
});

test.each([{ httpCache: true }, { revalidate: 'rows' }, { revalidate: 'listed' }])(
  'under %j, an update reads the document and not its copy',
  async options => {
    const pages = { a: [200, FRESH, '<a> <a:p> "old" .'] };
    const { url } = await site(pages);
    const [engine, sources] = [new QueryEngine(), [`${url}a`]];
    await ask(engine, { sources, httpCache: true });
    pages.a = [200, FRESH, '<a> <a:p> "new" .'];
    const { changes } = await engine.update('DELETE WHERE { ?s <a:p> ?o }', { sources, dryRun: true, ...options });
    expect(JSON.stringify(changes).match(/\b(?:old|new)\b/gu)).toEqual(['new']);
  },
);

describe('identities', () => {
  /** A document that tells who has asked for it. */
  async function mirror() {
    const served = await listen(({ headers }, response) => {
      const who = headers['x-user'] ?? atob(headers.authorization?.slice(6) ?? '').split(':')[0];
      response.writeHead(200, { ...FRESH, vary: 'authorization', 'set-cookie': 'session=hush' });
      response.end(`<> <a:p> "${who || 'nobody'}" .`);
    });
    const fetchAs = user => (url, init) => fetch(url, { ...init, headers: { 'x-user': user } });
    const loginAs = user => ({ webId: `${served.url}${user}#me`, origins: [served.url], fetch: fetchAs(user) });
    const read = (engine, context) => ask(engine, { sources: [served.url], follow: ['none'], ...context });
    const who = async (engine, context) => String((await read(engine, context)).rows);
    return { ...served, fetchAs, loginAs, read, who };
  }

  test('each login has copies of its own, in memory, and one notice says that the folder has none', () =>
    inFolder(async httpCacheDir => {
      const { url, paths, loginAs, read } = await mirror();
      const engine = new QueryEngine();
      const all = [{ login: loginAs('ann') }, { login: loginAs('bob'), cacheIdentity: 'public' }, { httpAuth: 'cy:1' }];
      const sources = [url, `${url}second`];
      for (const [at, context] of [...all, ...all].entries()) {
        const { rows, notices } = await read(engine, { ...context, sources, httpCacheDir });
        expect(new Set(rows)).toEqual(new Set([['ann', 'bob', 'cy'][at % 3]]));
        expect(notices).toEqual([expect.stringContaining('--cache-identity')]);
      }
      expect([paths.length, filesIn(httpCacheDir)]).toEqual([6, []]);
    }));

  test('a name keeps them in the folder, for that name, WebID and password alone, and without the secrets', () =>
    inFolder(async httpCacheDir => {
      const { loginAs, who } = await mirror();
      const later = context => who(new QueryEngine(), { httpCacheDir, ...context });
      await later({ login: loginAs('ann'), cacheIdentity: 'ann' });
      await later({ httpAuth: 'cy:hush', cacheIdentity: 'cy' });
      expect(await later({ offline: true, cacheIdentity: 'ann' })).toBe('ann');
      expect(await later({ offline: true, cacheIdentity: 'cy', httpAuth: 'cy:hush' })).toBe('cy');
      for (const other of [
        {},
        { cacheIdentity: 'bob' },
        { cacheIdentity: 'ann', login: loginAs('bob') },
        { cacheIdentity: 'cy' },
        { cacheIdentity: 'cy', httpAuth: 'cy:guess' },
      ]) {
        expect(await later({ offline: true, ...other })).toContain('Not kept');
      }
      const stored = filesIn(httpCacheDir).map(file => file + readFileSync(file, 'utf8'));
      expect(stored.filter(text => text.includes('hush') || text.includes(btoa('cy:hush')))).toEqual([]);
    }));

  test.each(['memory', 'a folder'])('a logout drops the copies of one name from %s', where =>
    inFolder(async folder => {
      const { url, fetchAs, who } = await mirror();
      const first = new QueryEngine();
      const [engine, httpCacheDir] = where === 'memory' ? [first] : [new QueryEngine(), folder];
      const names = ['ann', 'anne'];
      for (const name of names) {
        await who(first, { httpCache: true, httpCacheDir, cacheIdentity: name, fetch: fetchAs(name) });
      }
      const kept = () =>
        Promise.all(names.map(cacheIdentity => who(engine, { offline: true, httpCacheDir, cacheIdentity })));
      await engine.invalidateHttpCache(undefined, { cacheIdentity: 'ann', httpCacheDir });
      expect(filesIn(folder)).toHaveLength(httpCacheDir ? 1 : 0);
      expect(await kept()).toEqual([expect.stringContaining('Not kept'), 'anne']);
      await engine.invalidateHttpCache(url);
      expect((await kept())[1]).toContain('Not kept');
    }),
  );
});

test.each(['memory', 'a folder'])('a large document is kept in %s, confirmed and read back', where =>
  inFolder(async folder => {
    const lines = Array.from({ length: 3000 }, (_, at) => `<a:s${at}> <a:p> "${'x'.repeat(1000)}" .\n`);
    const { url } = await site({ large: [200, { ...TURTLE, etag: '"1"' }, lines.join('')] });
    const engine = new QueryEngine();
    const context = {
      sources: [`${url}large`],
      httpCache: true,
      httpCacheDir: where === 'memory' ? undefined : folder,
    };
    for (const how of ['fetched', 'confirmed', 'unasked']) {
      const query = 'SELECT (COUNT(*) AS ?o) { ?s ?p [] }';
      const { rows, report } = await ask(engine, { ...context, offline: how === 'unasked' }, query);
      expect([rows, report.copies[how]]).toEqual([['3000'], 1]);
    }
    const bounded = await ask(engine, { ...context, offline: true, maxDocumentBytes: 2_000_000 });
    expect(bounded.rows).toContain('Larger than 2000000 bytes');
  }),
);
