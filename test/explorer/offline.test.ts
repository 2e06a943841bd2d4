import { readFileSync } from 'node:fs';
import path from 'node:path';
import { hasBrowser, launchBrowser } from '../support/browser';
import { closeServers, listen, TURTLE } from '../support/servers';

const LIBRARY = path.join(__dirname, '../../engines/query-sparql/dist/browser');
const PAGE = `<!doctype html><script type="module">
  import { QueryEngine } from '/index.mjs';
  const engine = new QueryEngine();
  window.logOut = cacheIdentity => engine.invalidateHttpCache(undefined, { cacheIdentity });
  window.names = context => engine.queryBindings('SELECT ?name { ?x <a:knows>? ?y . ?y <a:name> ?name } ORDER BY ?name', context)
    .then(stream => stream.toArray())
    .then(rows => [...new Set(rows.map(row => row.get('name').value))], error => error.message);
</script>`;
const DOCUMENTS = { '/ann': '<ann> <a:name> "Ann" ; <a:knows> <moved> .', '/bob': '<moved> <a:name> "Bob" .' };

const suite = hasBrowser('the test of IndexedDB') ? describe : describe.skip;

suite('kept documents in a browser', () => {
  let browser, app;
  beforeAll(async () => {
    app = await listen(({ url }, response) => {
      const isScript = url.endsWith('.mjs');
      response.writeHead(200, { 'content-type': isScript ? 'text/javascript' : 'text/html' });
      response.end(isScript ? readFileSync(path.join(LIBRARY, url)) : PAGE);
    });
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    closeServers();
  });

  test("the browser's own cache does not confirm the documents of the rows", async () => {
    const headers = { ...TURTLE, 'access-control-allow-origin': '*', 'cache-control': 'max-age=3600' };
    let name = 'Ann';
    const web = await listen((_, response) => response.writeHead(200, headers).end(`<> <a:name> "${name}" .`));
    const page = await browser.newPage();
    const names = () => page.evaluate(`names(${JSON.stringify({ sources: [web.url], revalidate: 'rows' })})`);
    await page.goto(app.url);
    expect(await names()).toEqual(['Ann']);
    name = 'Anne';
    expect(await names()).toEqual(['Anne']);
  });

  test('a page is reloaded, and gets its rows offline until its user logs out', async () => {
    const web = await listen(({ url }, response) => {
      response.setHeader('access-control-allow-origin', '*');
      response
        .writeHead(DOCUMENTS[url] ? 200 : 303, DOCUMENTS[url] ? TURTLE : { location: '/bob' })
        .end(DOCUMENTS[url]);
    });
    const page = await browser.newPage();
    const names = context => page.evaluate(`names(${JSON.stringify({ sources: [`${web.url}ann`], ...context })})`);
    const afterReload = context => page.reload().then(() => names({ offline: true, ...context }));
    await page.goto(app.url);
    expect(await names({ httpCache: true })).toEqual(['Ann', 'Bob']);
    expect(await afterReload({})).toContain('Not kept');
    expect(await names({ replay: 'run.warc' })).toContain('A browser cannot open the file');

    expect(await names({ httpCache: true, cacheIdentity: 'ann' })).toEqual(['Ann', 'Bob']);
    web.server.close().closeAllConnections();
    expect(await afterReload({ cacheIdentity: 'ann' })).toEqual(['Ann', 'Bob']);
    expect(await afterReload({ cacheIdentity: 'bob' })).toContain('Not kept');

    await page.reload();
    await page.evaluate('logOut("ann")');
    expect(await afterReload({ cacheIdentity: 'ann' })).toContain('Not kept');
  });
});
