import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { after, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../support/browser';
import { listen } from '../support/servers';
import { comunica5Project, ENV, FIXTURES, run } from './projects';

const MARKUP = '<img src=x onerror=alert(1)>';

/** A chain through the formats, each document of which knows the next. */
const DOCUMENTS: Record<string, [string, string]> = {
  turtle: ['text/turtle', `<turtle> <v#name> "${MARKUP}" ; <v#knows> <moved>, <javascript:alert(1)> .`],
  json: [
    'application/ld+json',
    '{ "@context": { "@vocab": "v#" }, "@id": "json", "name": "JSON-LD", "knows": { "@id": "xml" } }',
  ],
  xml: [
    'application/rdf+xml',
    `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="BASEv#">
      <r:Description r:about="xml"><name>RDF/XML</name><knows r:resource="html"/></r:Description></r:RDF>`,
  ],
  html: ['text/html', '<!doctype html><body vocab="BASEv#"><p about="html" property="name">RDFa</p>'],
};

const NAMES = 'SELECT ?name { { ?x <v#name> ?name } UNION { ?x <v#knows> ?y } FILTER BOUND(?name) } ORDER BY ?name';

interface IAnswer {
  text: string;
  failures: unknown[];
}

export function browser(): void {
  let chromium: Browser | undefined;
  let dist: string;
  after(() => chromium?.close());

  const fileAt = (url: string): { contentType: string; body: Buffer } => ({
    contentType: url === '/' ? 'text/html' : 'text/javascript',
    body: readFileSync(path.join(dist, url === '/' ? 'index.html' : url)),
  });

  /** @param secure What `https://web.test/` serves. No socket is opened for that name, nor for `app.test`. */
  async function answer(origin: string, query: string, context: object, secure = {}): Promise<IAnswer> {
    const page = await (chromium ??= await launchBrowser()).newPage();
    const problems: string[] = [];
    page.on('pageerror', error => problems.push(error.stack ?? error.message));
    page.on('dialog', dialog => problems.push(dialog.message()));
    if (origin.startsWith('https:')) {
      await page.route('https://app.test/**', route => route.fulfill(fileAt(new URL(route.request().url()).pathname)));
      for (const [name, body] of Object.entries<string>(secure)) {
        const headers = { 'content-type': 'text/turtle', 'access-control-allow-origin': '*' };
        await page.route(`https://web.test/${name}`, route => route.fulfill({ headers, body }));
      }
    }
    await page.goto(origin);
    assert.deepEqual(problems, []);
    const given = await page.evaluate<IAnswer>(`answer(...${JSON.stringify([query, context])})`);
    assert.deepEqual(problems, []);
    await page.close();
    return given;
  }

  void it("bundles with Vite's defaults, and nothing of Node.js", async () => {
    const folder = path.join(await comunica5Project(), 'app');
    cpSync(path.join(FIXTURES, 'page'), folder, { recursive: true });
    await run(folder, process.execPath, [path.join(folder, '../node_modules/vite/bin/vite.js'), 'build']);
    dist = path.join(folder, 'dist');
    for (const name of readdirSync(path.join(dist, 'assets'))) {
      assert.doesNotMatch(fileAt(`assets/${name}`).body.toString(), /ActorHttpClientUndici|ComponentsManager/u);
    }
  });

  void it('follows links to another origin, in every format, with no preflight', async () => {
    const requests: string[] = [];
    const web = await listen((request, response) => {
      requests.push(`${request.method} ${request.url}`);
      response.setHeader('access-control-allow-origin', '*');
      const [type, text] = DOCUMENTS[request.url!.slice(1)] ?? [];
      const head = text ? { 'content-type': type } : { location: '/json' };
      response.writeHead(text ? 200 : 303, head).end(text?.replaceAll('BASE', baseIRI));
    });
    const baseIRI = web.url;
    const app = await listen((request, response) => {
      const { contentType, body } = fileAt(request.url!);
      response.writeHead(200, { 'content-type': contentType }).end(body);
    });
    const context = { baseIRI, sources: [`${baseIRI}turtle`] };
    assert.deepEqual(await answer(app.url, NAMES, context), {
      text: `name\r\n${MARKUP}\r\nJSON-LD\r\nRDF/XML\r\nRDFa\r\n`,
      failures: [],
    });
    assert.deepEqual(
      requests.filter(request => !request.startsWith('GET ')),
      [],
    );
    const hash = 'CONSTRUCT { <s> <p> ?hash } { <turtle> <v#name> [] BIND (MD5("a") AS ?hash) }';
    for (const format of ['text/turtle', 'application/ld+json']) {
      assert.match((await answer(app.url, hash, { ...context, format })).text, /"0cc175b9c0f1b6a831c399e269772661"/u);
    }
  });

  void it('asks for http: links as https: on a secure page, and keeps their names', async () => {
    const secure = { ann: '<ann> <knows> <bob> .', bob: '<bob> <name> "Bob" .' };
    const query = 'BASE <http://web.test/> SELECT ?name ?x { <ann> <knows> ?x . ?x <name> ?name }';
    assert.deepEqual(await answer('https://app.test/', query, {}, secure), {
      text: 'name,x\r\nBob,http://web.test/bob\r\n',
      failures: [],
    });
  });

  void it('loads under 300 kB of the Solid engine for a first query, and bundles without a warning', async () => {
    const folder = path.join(await comunica5Project(), 'solid-app');
    cpSync(path.join(FIXTURES, 'solid-page'), folder, { recursive: true });
    for (const [tool, ...args] of [
      [process.execPath, '../node_modules/vite/bin/vite.js', 'build'],
      [require.resolve('esbuild/bin/esbuild'), 'app.mjs', '--bundle', '--outdir=out', '--log-level=warning'],
    ]) {
      const { status, stderr } = spawnSync(tool, args, { cwd: folder, env: ENV, encoding: 'utf8' });
      assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
    }
    let bytes = 0;
    const app = await listen(({ url }, response) => {
      if (url === '/data') {
        return response.writeHead(200, { 'content-type': 'text/turtle' }).end('<urn:s> <urn:p> 1, 2 .');
      }
      const body = readFileSync(path.join(folder, 'dist', url === '/' ? 'index.html' : url!));
      bytes += gzipSync(body).length;
      return response.writeHead(200, { 'content-type': url === '/' ? 'text/html' : 'text/javascript' }).end(body);
    });
    const page = await (chromium ??= await launchBrowser()).newPage();
    await page.goto(app.url);
    assert.equal(await page.evaluate('countRows()'), 2);
    assert.ok(bytes < 300_000, `${bytes} bytes`);
  });
}
