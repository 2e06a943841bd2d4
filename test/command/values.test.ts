// Values into a query and out of it, on the command line.
import { documentsWeb, serveWeb } from '@mapless/web';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder, mapless, start } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';

const MINTS = {
  athens: '<athens> <name> "Athens" ; <age> 5 .',
  "l'aquila": `<l'aquila> <name> "Aquila" ; <age> 6 .`,
  rome: String.raw`<rome> <name> "Rome" ; <motto> "x\" } #" .`,
};

let web;
beforeEach(async () => (web = await serveWeb(documentsWeb(MINTS))));
afterEach(() => web.close());
afterEach(closeServers);

const lines = text => text.trim().split('\r\n').slice(1).sort();
const csv = (...args) => mapless('-b', web.url, '-t', 'csv', ...args);

function withFile(content, use) {
  return inFolder(folder => {
    const file = path.join(folder, 'coins.csv');
    writeFileSync(file, content.replaceAll('BASE/', web.url));
    return use(file);
  });
}

test('an IRI as a parameter is a seed too, and text stays text', async () => {
  const query = 'SELECT ?name { ?mint <name> ?name ; <motto> ?motto }';
  const { stdout } = await csv('--bind', `mint=<${web.url}rome>`, '--bind', 'motto=x" } #', query);
  expect(lines(stdout)).toEqual(['Rome']);
});

test('initialBindings may come as JSON', async () => {
  const seeds = [`${web.url}athens`, `${web.url}l'aquila`];
  const { stdout } = await csv(...seeds, '-c', '{"initialBindings":{"age":5}}', 'SELECT ?s { ?s <age> ?age }');
  expect(lines(stdout)).toEqual([`${web.url}athens`]);
});

test.each([
  ['commas', "coin,mint\n007,BASE/athens\n8,BASE/l'aquila\n", /^$/u],
  ["a spreadsheet's habits", `\uFEFFcoin;mint\r\n007;BASE/athens\r\n;\r\n8;"BASE/l'aquila"\r\n`, /^$/u],
  ['an empty cell', "coin,mint\n007,BASE/athens\n8,BASE/l'aquila\n9,\n", /^mapless: Left out 1 .* empty cell.*\n$/u],
])('a table with %s is enriched', (_, content, notice) =>
  withFile(content, async file => {
    const { stdout, stderr } = await csv('--focus', '--values', file, 'SELECT ?coin ?name { ?mint <name> ?name }');
    expect(lines(stdout)).toEqual(['007,Athens', '8,Aquila']);
    expect(stderr).toMatch(notice);
    expect(web.requests).toHaveLength(2);
  }),
);

test('the table may come on standard input', async () => {
  const { child, ended } = start(['--values', '-', '-t', 'csv', 'SELECT (?n + 1 AS ?next) {}']);
  child.stdin.end('?n\n41\n');
  expect(lines((await ended).stdout)).toEqual(['42']);
});

test('a table as a seed is told of --values', () =>
  withFile('a,b\n1,2\n', async file => {
    expect(await mapless(file, 'SELECT * { ?s ?p ?o }')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('use --values FILE'),
    });
  }));

test('cache fill --report lists each dead link with the documents that hold it, and what has changed', () =>
  inFolder(async folder => {
    const documents = { '/a': '<> <urn:see> <b>, <c>, <moved> .', '/b': '<> <urn:see> <dead> ; <urn:n> 1 .', '/c': '' };
    const { url } = await listen(({ url: name }, response) =>
      name === '/moved'
        ? response.writeHead(301, { location: '/dead' }).end()
        : response.writeHead(name in documents ? 200 : 404, TURTLE).end(documents[name]),
    );
    const [cache, report] = ['cache', 'report.json'].map(name => path.join(folder, name));
    const fill = async () => {
      await mapless('cache', 'fill', `${url}a`, '--within', url, '--cache', cache, '--report', report);
      return JSON.parse(readFileSync(report, 'utf8').replaceAll(url, ''));
    };
    const dead = { url: 'dead', reason: '404 Not Found', status: 404, from: 'a', holders: ['a', 'b'] };
    expect(await fill()).toMatchObject({
      complete: true,
      documents: 3,
      failures: [dead],
      added: ['a', 'b', 'c'],
      changed: [],
    });
    documents['/b'] = documents['/b'].replace('1', '2');
    delete documents['/c'];
    expect(await fill()).toMatchObject({
      failures: [{ url: 'c', from: 'a' }, dead],
      added: [],
      changed: ['b'],
      gone: ['c'],
    });
  }));
