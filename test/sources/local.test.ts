import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { closeEndpoints, endpointOver } from '../endpoint/endpoint';
import { inFolder, mapless, start } from '../support/command';
import { serve } from '../support/serve';
import { BASE, TinyWeb } from '../support/tinyWeb';

const NOTE = '<urn:x:a> <urn:x:says> "Café" .\r\n';
const SAYS = 'SELECT ?o { ?s <urn:x:says> ?o }';
const local = value => ({ type: 'local', value });

function withFiles(files, use) {
  return inFolder(folder => {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), content);
    }
    return use((name = '') => path.join(folder, name));
  });
}

afterEach(closeEndpoints);

test.each([
  ['a.TTL', `\uFEFF${NOTE}`],
  ['a.ttl', Buffer.from(`\uFEFF${NOTE}`, 'utf16le')],
  ['a.ttl.txt', Buffer.from(NOTE, 'latin1')],
  ['a.nt.gz', gzipSync(NOTE)],
  ['a #1 %20.jsonld.gz', gzipSync('{ "@id": "", "urn:x:says": "Café" }')],
  [
    'a',
    '<Note xmlns="urn:x:" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:about=""><says>Café</says></Note>',
  ],
  ['a.html', '<p about="#it" property="urn:x:says">Café</p>'],
])('the file %s is read, by its path and by its URL', (name, content) =>
  withFiles({ [name]: content }, async at => {
    for (const value of [at(name), pathToFileURL(at(name))]) {
      expect(await new TinyWeb({}).select(SAYS, { sources: [local(value)] })).toEqual([{ o: 'Café' }]);
    }
  }),
);

test.each([false, true])("a folder's files link to each other and to the Web, with focus: %s", focus => {
  const files = {
    'me.jsonld': '{ "@context": "terms.json", "@id": "#i", "knows": { "@id": "deep/zoë.ttl#i" } }',
    'terms.json': '{ "@context": { "knows": "urn:x:knows" } }',
    'deep/zoë.ttl': `<#i> <urn:x:likes> [ <urn:x:is> <${BASE}tea> ] .`,
    'package.json': '{}',
    'notes.txt': 'Buy milk',
    '.git/a.ttl': 'Broken',
  };
  return withFiles(files, async at => {
    symlinkSync(at(), at('deep/circle'));
    const notices = [];
    const web = new TinyWeb({ tea: '<tea> <name> "Tea" .' });
    const context = {
      sources: [local(at()), local(at('deep/zoë.ttl'))],
      focus,
      onNotice: notice => notices.push(notice),
    };
    expect(await web.select('SELECT ?n { ?me <urn:x:knows>/<urn:x:likes>/<urn:x:is>/<name> ?n }', context)).toEqual([
      { n: 'Tea' },
    ]);
    expect(web.report.failures).toEqual([]);
    expect(notices[0]).toMatch(/Passed over.*notes\.txt\.$/u);
  });
});

test('a file is a graph, and is bound by the limit on a size', () =>
  withFiles({ 'a.ttl': NOTE }, async at => {
    const sources = [local(at('a.ttl'))];
    const web = new TinyWeb({});
    expect(await web.select('SELECT ?g { GRAPH ?g { ?s ?p ?o } }', { sources })).toEqual([
      { g: pathToFileURL(at('a.ttl')).href },
    ]);
    await expect(web.select(SAYS, { sources, maxDocumentBytes: 9 })).rejects.toThrow('--max-document-bytes');
  }));

test('no document, query, string or client reads a file', () =>
  withFiles(
    {
      'secret.ttl': NOTE,
      'secret.json': '{ "@context": { "p": "urn:x:says" } }',
      'a.jsonld': '{ "@context": "secret.json", "p": 1 }',
      'b.ttl': '<> <urn:x:p> <secret.ttl> .',
    },
    async at => {
      const secret = pathToFileURL(at('secret.ttl')).href;
      const web = new TinyWeb({ link: `<link> <p> <${secret}> .`, moved: { redirect: secret } });
      const context = { sources: ['link', 'moved', local(at('a.jsonld')), local(at('b.ttl'))], follow: ['all'] };
      expect(await web.select(SAYS, context)).toEqual([]);
      expect(await web.select(`SELECT ?o FROM <${secret}> { ?s ?p ?o }`, context)).toEqual([]);
      await expect(web.select(`SELECT * { SERVICE <${secret}> { ?s ?p ?o } }`)).rejects.toThrow('Not an HTTP URL');
      const endpoint = await endpointOver(web);
      for (const seed of [secret, `local@${secret}`, `file@${secret}`]) {
        await expect(web.select(SAYS, { sources: [seed] })).rejects.toMatchObject({ name: 'UsageError' });
        expect((await endpoint.get({ query: SAYS, seed })).status).toBe(400);
      }
      expect((await endpoint.get({ query: SAYS, seed: at('secret.ttl') })).status).toBe(400);
    },
  ));

test('the command takes a file and standard input, and names a seed that is missing', () =>
  withFiles({ 'a@b.ttl': NOTE, 'empty/notes.txt': '' }, async at => {
    const { child, ended } = start([at('a@b.ttl'), '-', '-t', 'csv', `${SAYS} ORDER BY ?o`]);
    child.stdin.end(gzipSync(NOTE.replace('Café', 'Tea')));
    const [read, missing, empty, both] = await Promise.all([
      ended,
      mapless('example.org/data', SAYS),
      mapless(at('empty'), SAYS),
      mapless('-', '-f', '-'),
    ]);
    expect(read).toEqual({ status: 0, stdout: 'o\r\nCafé\r\nTea\r\n', stderr: '' });
    expect(missing).toMatchObject({ status: 2, stderr: expect.stringContaining('no such file or folder') });
    expect(empty).toMatchObject({ status: 2, stderr: expect.stringContaining('no file with an ending of RDF') });
    expect(both).toMatchObject({ status: 2, stderr: expect.stringContaining('both the query and the data') });
  }));

test("mapless serve answers over its operator's file", () =>
  withFiles({ 'a.ttl': NOTE }, async at => {
    const server = await serve([at('a.ttl'), '--workers', '1']);
    const response = await fetch(`${server.url}sparql?query=${encodeURIComponent(SAYS)}`, {
      headers: { accept: 'text/csv' },
    });
    const text = await response.text();
    await server.stop();
    expect(text).toBe('o\r\nCafé\r\n');
  }));
