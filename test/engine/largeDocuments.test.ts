import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { inFolder, mapless, start } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';
import { engine, rowOf } from '../support/tinyWeb';

const lines = (count, lineOf) => Array.from({ length: count }, (_, n) => `${lineOf(n)}\n`).join('');
/** Over a mebibyte of what no query here asks for. */
const FILLER = lines(12_000, n => `<urn:filler:${n}> <urn:other> "${'x'.repeat(80)}" .`);
const NAMES = 'SELECT ?name { ?s <urn:name> ?name }';

afterEach(closeServers);

async function select(query, context) {
  let report;
  const rows = await (await engine.queryBindings(query, { ...context, onReport: given => (report = given) })).toArray();
  return { values: rows.map(row => Object.values(rowOf(row)).join()).sort(), report };
}

test.each([{}, { focus: true }])('its first rows and links come before its end, with %j', async options => {
  let end;
  const { url } = await listen((request, response) => {
    response.writeHead(200, TURTLE);
    if (request.url === '/large') {
      response.write(`<large> <urn:knows> <ann> .\n${FILLER}`);
      end = () => response.end('<large> <urn:knows> <bob> .');
    } else {
      response.end(`<> <urn:name> "${request.url}" .`);
    }
  });
  const names = [];
  for await (const row of await engine.queryBindings(
    `SELECT ?name { <${url}large> <urn:knows>/<urn:name> ?name }`,
    options,
  )) {
    void (names.push(row.get('name').value) === 1 && end());
  }
  expect(names).toEqual(['/ann', '/bob']);
});

const RDF_XML = `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">
  <r:Description r:nodeID="a" r:value="1"><name>é</name></r:Description>
  ${lines(12_000, n => `<r:Description r:about="urn:${n}"><other>${'x'.repeat(80)}</other></r:Description>`)}
  <r:Description r:nodeID="a"><age>7</age></r:Description></r:RDF>`;
const SPLIT = `_:a-1 <urn:name> "é" . _:a_1 <urn:name> "Other" .\n${FILLER} _:a-1 <urn:age> "7" .`;
const JOINED = 'SELECT ?both { ?s <urn:name> ?name ; <urn:age> ?age BIND(CONCAT(?name, ?age) AS ?both) }';

test.each([
  ['Turtle', TURTLE, SPLIT],
  ['a compressed answer', { ...TURTLE, 'content-encoding': 'gzip' }, gzipSync(SPLIT)],
  ['a gzipped dump', { 'content-type': 'application/gzip' }, gzipSync(SPLIT)],
  ['an answer that ends with its connection', { ...TURTLE, connection: 'close' }, SPLIT],
  ['UTF-16', TURTLE, Buffer.from(`\uFEFF${SPLIT}`, 'utf16le')],
  ['RDF/XML', { 'content-type': 'application/rdf+xml' }, RDF_XML],
  ['RDF/XML that is served as Turtle', TURTLE, RDF_XML],
  ['Notation3', { 'content-type': 'text/n3' }, SPLIT],
])('a blank node is one from end to end of %s', async (_, headers, body) => {
  const { url } = await listen((_request, response) => response.writeHead(200, headers).end(body));
  expect(await select(JOINED, { sources: [url] })).toMatchObject({
    values: ['é7'],
    report: { triples: 12_003, documents: 1, failures: [] },
  });
});

test.each([
  [{}],
  [{ fetch, strict: true }],
  [{ cache: 'memory' }],
  [{ priority: 'pagerank', maxDepth: 2 }],
  [{ join: 'iterator', follow: ['containers', 'paging', 'see-also', 'headers', 'solid'] }],
  [{ follow: ['bound', 'containers', 'paging', 'see-also', 'headers'] }],
  [{ focus: true }],
])('the link rules find in it what they find in a small one, with %j', async options => {
  const { url, paths } = await listen((request, response) => {
    const container = `<> <http://www.w3.org/ns/ldp#contains> <member>, <photo> . <photo> <urn:name> "Photo" .
      ${request.url === '/large/' ? FILLER : ''}
      <photo> <http://purl.org/dc/terms/format> "image/png" . <> <http://www.w3.org/ns/hydra/core#next> <next> ;
      <http://www.w3.org/2000/01/rdf-schema#seeAlso> <more> .`;
    const isContainer = request.url.endsWith('/');
    response.writeHead(200, { ...TURTLE, ...(isContainer && { link: '<about>; rel="describedby"' }) });
    response.end(isContainer ? container : `<> <urn:name> "${path.basename(request.url)}" .`);
  });
  const follow = ['match', 'containers', 'paging', 'see-also', 'headers', 'solid'];
  const outcomes = [];
  for (const size of ['small', 'large']) {
    const { values } = await select(NAMES, { follow, ...options, sources: [`${url}${size}/`] });
    outcomes.push({
      values,
      requests: paths
        .splice(0)
        .map(name => name.slice(6))
        .sort(),
    });
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
  expect(outcomes[0].values).toEqual(expect.arrayContaining(['member', 'next']));
});

test("a rule of one's own gets all its triples at once, also in a local file", () =>
  inFolder(async folder => {
    const [rule, file] = ['count.cjs', 'large.ttl.gz'].map(name => path.join(folder, name));
    writeFileSync(rule, 'module.exports = () => ({ extract: ({ quads }) => console.error(quads.length) });');
    writeFileSync(file, gzipSync(SPLIT));
    expect(await mapless(file, '-q', JOINED, '-t', 'csv', '--follow', `match,${rule}`)).toEqual({
      status: 0,
      stdout: 'both\r\né7\r\n',
      stderr: '12003\n',
    });
  }));

test.each([
  ['a syntax error', Buffer.from('<s> <urn:name> . <s> <urn:name> "After" .'), [], /^Unexpected "\." on line 12002$/u],
  [
    'a bad term',
    Buffer.from('<a b> <urn:name> "Bad" . <s> <urn:name> "After" .'),
    ['After'],
    /^Malformed IRI "a b" on line 12002/u,
  ],
  [
    'a bad byte',
    Buffer.from('# \xFF\n<s> <urn:name> "After" .', 'latin1'),
    ['After'],
    /replaced, first on line 12002$/u,
  ],
  ['too many bytes', Buffer.from(`${FILLER} <s> <urn:name> "After" .`), [], /^Larger than 2000000 bytes/u],
])('%s late in it is a failure, and the rows before stand', async (_, tail, after, reason) => {
  const { url } = await listen((_request, response) => {
    response.writeHead(200, TURTLE).write(`<s> <urn:name> "Aé" .\n${FILLER}`);
    response.end(tail);
  });
  const { values, report } = await select(NAMES, { sources: [url], follow: ['none'], maxDocumentBytes: 2e6 });
  expect(values).toEqual([...after, 'Aé']);
  expect(report.failures).toEqual([{ url, reason: expect.stringMatching(reason) }]);
});

test.each([
  ['goes on where it was', '', ['é7'], 0],
  ['is a failure if the document has changed', '# New\n', [], 1],
])('after a lost connection it %s', async (_, change, values, failures) => {
  const { url, paths } = await listen((_request, response) => {
    response.writeHead(200, TURTLE);
    if (paths.length === 1) {
      response.write(SPLIT.slice(0, -5000), () => setTimeout(() => response.destroy(), 50));
    } else {
      response.end(change + SPLIT);
    }
  });
  const { report, ...outcome } = await select(JOINED, { sources: [url] });
  expect([outcome.values, report.failures.length, paths.length > 1]).toEqual([values, failures, true]);
});

test('one that stalls runs into the timeout, and a LIMIT does not wait for it', async () => {
  const { url } = await listen((_request, response) => response.writeHead(200, TURTLE).write(SPLIT));
  const stalled = await select(NAMES, { sources: [url], httpTimeout: 1500 });
  expect([stalled.values, stalled.report.failures[0].reason]).toEqual([
    ['Other', 'é'],
    expect.stringContaining('1500 ms'),
  ]);
  expect((await select(`${NAMES} LIMIT 1`, { sources: [url] })).report).toMatchObject({ ended: 'limit', failures: [] });
});

test('one that is larger than the heap is answered', async () => {
  const { url } = await listen((_request, response) => {
    response.writeHead(200, TURTLE);
    lines(70, n =>
      response.write(
        `${FILLER}_:a${n} <urn:name> "The name of number ${n}" ; <http://purl.org/dc/terms/format> "text/turtle; version=${n}" .\n`,
      ),
    );
    response.end();
  });
  const query = 'SELECT (COUNT(*) AS ?n) { ?s <urn:name> ?name }';
  const { ended } = start([url, '-q', query, '-t', 'csv'], { NODE_OPTIONS: '--max-old-space-size=64' });
  expect(await ended).toEqual({ status: 0, stdout: 'n\r\n70\r\n', stderr: '' });
});
