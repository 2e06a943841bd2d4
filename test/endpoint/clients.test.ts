// The clients that people have: Python's, and a browser that another site has turned against the server.
import { execFile, spawnSync } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { explorerFiles } from '@mapless/explorer';
import { bagOf, parseDocument, rowOfTriple } from '../reference';
import { hasBrowser, launchBrowser } from '../support/browser';
import { serve } from '../support/serve';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, TinyWeb } from '../support/tinyWeb';
import { closeEndpoints, DOCUMENTS, endpointOver, NAMES } from './endpoint';

/** Debian's packages are for the system's Python, which need not be the first on the `PATH`. */
const python = ['/usr/bin/python3', 'python3'].find(
  name => spawnSync(name, ['-c', 'import rdflib, SPARQLWrapper']).status === 0,
);
if (!python) {
  process.stderr.write('Skipped: the test with rdflib and SPARQLWrapper, which .ci/run installs.\n');
}

afterEach(closeServers);
afterEach(closeEndpoints);

(python || process.env.CI ? describe : describe.skip)('rdflib and SPARQLWrapper', () => {
  test('get all four query forms', async () => {
    const { url } = await listen((_, response) =>
      response.writeHead(200, TURTLE).end('<#it> <urn:x:name> "Zoë & <co>"@en .'),
    );
    const server = await serve([url, '--workers', '1']);
    const args = [path.join(__dirname, 'clients.py'), `${server.url}sparql`, `${url}#it`];
    const { stdout } = await promisify(execFile)(python, args, { env: { no_proxy: '*' } }).finally(() => server.stop());
    const answers = [['Zoë & <co>'], true, ['Zoë & <co>'], ['Zoë & <co>']];
    expect(JSON.parse(stdout)).toEqual([answers, answers]);
  });
});

test('RDF/XML holds the graph that Turtle holds, or the answer fails', async () => {
  const body = String.raw`<a> <p.1> _:x, "", " a\r\n<&> "@en-gb, "ا"@ar--rtl, 1.50, <<( _:x <urn:p:é> <a?b&c> )>> . _:x a <C> ; <1p> "]]>" .`;
  const endpoint = await endpointOver(new TinyWeb({ a: body, b: '<b> <1> 1 .', c: String.raw`<c> <p> "\u0001" .` }));
  const ask = seed =>
    endpoint.get(
      { query: 'CONSTRUCT WHERE { ?s ?p ?o }', seed: BASE + seed, follow: 'none' },
      { accept: 'application/rdf+xml; level=1' },
    );
  const graphOf = (text, type) => bagOf(parseDocument(`${BASE}a`, text, type).quads.map(rowOfTriple));
  expect(graphOf(await (await ask('a')).text(), 'application/rdf+xml')).toEqual(graphOf(body, 'text/turtle'));
  expect(await (await ask('b')).text()).toContain('RDF/XML cannot hold the predicate');
  expect(await (await ask('c')).text()).toContain('RDF/XML cannot hold the control code');
});

test("a query's relative IRIs have the endpoint as their base, and a form may name ISO-8859-1", async () => {
  const { url } = await endpointOver(new TinyWeb({}), { context: { baseIRI: undefined } });
  const headers = {
    accept: 'text/csv;header=present;q=0.9',
    'content-type': 'application/x-www-form-urlencoded; charset=ISO-8859-1',
  };
  const post = query => fetch(`${url}sparql`, { method: 'POST', headers, body: `query=${query}` });
  expect(await (await post('SELECT (<x> AS ?x) {}')).text()).toBe(`x\r\n${url}x\r\n`);
  expect((await post('SELECT ("%E9" AS ?x) {}')).status).toBe(415);
});

test.each([
  [{ 'user-agent': 'curl/8.5' }, 200],
  [{ 'user-agent': 'Mozilla/5.0 (Windows NT 10.0) WindowsPowerShell/5.1', 'accept-language': 'en' }, 200],
  [{ referer: 'http://friend.test/app' }, 200],
  [{ referer: 'http://other.test/' }, 403],
  [{ 'user-agent': 'Mozilla/5.0 (X11; Linux) Gecko/20100101 Firefox/140.0', 'accept-language': 'en' }, 403],
])('a GET with only %j gets %i', async (headers, status) => {
  const endpoint = await endpointOver(new TinyWeb(DOCUMENTS), { cors: ['http://friend.test'] });
  expect((await endpoint.raw({ query: NAMES }, headers)).resume().statusCode).toBe(status);
});

(hasBrowser('the test of another site') ? describe : describe.skip)('under a plain http name', () => {
  test('another site starts no walk, and the explorer does', async () => {
    const web = new TinyWeb(DOCUMENTS);
    const endpoint = await endpointOver(web, { allowHost: ['mapless.test'], page: explorerFiles() });
    const target = endpoint.urlOf({ query: NAMES }).replace('127.0.0.1', 'mapless.test');
    const attempts = [
      `<img src="${target}&1">`,
      `<meta name="referrer" content="no-referrer"><img src="${target}&2"><script src="${target}&3"></script><iframe src="${target}&4"></iframe>`,
      `<script>fetch("${target}&5", { mode: "no-cors", headers: { accept: "text/csv", "accept-language": "" } })</script>`,
    ];
    const site = await listen((_, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(attempts.join('')),
    );
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      const sent = [];
      page.on('request', request => sent.push(request));
      await page.goto(site.url.replace('127.0.0.1', 'other.test'));
      await Promise.all(sent.map(request => request.response()));
      expect(sent.filter(request => request.url().startsWith(target))).toHaveLength(5);
      expect(web.requests).toEqual([]);

      await page.goto(new URL('/', target).href);
      expect(await page.evaluate(async url => (await fetch(url)).status, target)).toBe(200);
      expect(web.requests).toContain('a');
    } finally {
      await browser.close();
    }
  });
});
