import { Parser } from 'n3';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { folderWeb, webFetch } from '..';

const BASE = 'http://example.org/data/';
const outer = mkdtempSync(path.join(tmpdir(), 'mapless-folder-'));
const top = path.join(outer, 'web');
const files = ['id.rdf', 'id/rome.rdf', 'id/rome.ttl', 'id/a b#é.jsonld', 'id/v1.2.nt', 'id/notes.txt'];
for (const file of [
  ...files,
  'more/.hidden.ttl',
  '../outside.ttl',
  '.well-known/void.ttl',
  '.well-known/s/0.json',
  '.well-known/.key.json',
  'id/key.json',
  'sitemap.xml',
]) {
  mkdirSync(path.dirname(path.join(top, file)), { recursive: true });
  writeFileSync(path.join(top, file), file);
}
symlinkSync(path.join(outer, 'outside.ttl'), path.join(top, 'more/link.ttl'));
afterAll(() => rmSync(outer, { recursive: true }));

const fetch = webFetch(folderWeb(top, { base: BASE }));

async function membersOf(url: string): Promise<string[]> {
  return new Parser({ baseIRI: url })
    .parse(await (await fetch(url)).text())
    .filter(quad => quad.subject.value === url && quad.predicate.value === 'http://www.w3.org/ns/ldp#contains')
    .map(quad => quad.object.value.slice(url.length));
}

it.each([
  ['id', 'id.rdf', 'application/rdf+xml'],
  ['id/rome', 'id/rome.rdf', 'application/rdf+xml'],
  ['id/rome.ttl?x', 'id/rome.ttl', 'text/turtle'],
  ['id/v1.2', 'id/v1.2.nt', 'application/n-triples'],
  ['sitemap.xml', 'sitemap.xml', 'application/xml'],
  ['.well-known/void', '.well-known/void.ttl', 'text/turtle'],
  ['.well-known/s/0.json', '.well-known/s/0.json', 'application/json'],
  ['id/a%20b%23é', 'id/a b#é.jsonld', 'application/ld+json'],
])('answers %s with %s', async (name, file, type) => {
  for (const base of [BASE, fetch.url]) {
    const response = await fetch(base + name);
    expect([await response.text(), response.headers.get('content-type')]).toEqual([file, type]);
  }
});

it('lists each document once, by the shortest name that reaches it', async () => {
  expect(await membersOf(BASE)).toEqual(['id/', 'id', 'more/']);
  expect(await membersOf(`${BASE}id/`)).toEqual(['a%20b%23é', 'rome', 'rome.ttl', 'v1.2']);
  expect(await membersOf(`${BASE}more/`)).toEqual([]);
});

it('redirects a folder to its container', async () => {
  expect((await fetch(`${BASE}more`)).url).toBe(`${BASE}more/`);
});

it.each([
  '../outside.ttl',
  '..%2Foutside.ttl',
  '..%2F',
  'more/link',
  'more/.hidden.ttl',
  'id/notes.txt',
  'id/key.json',
  '.well-known/.key.json',
  'id/rome/',
  '%00',
  '%zz',
])('has nothing at %s', async name => {
  expect((await fetch(BASE + name)).status).toBe(404);
});
