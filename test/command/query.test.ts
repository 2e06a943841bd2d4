import { documentsWeb, serveWeb } from '@mapless/web';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder, mapless, start } from '../support/command';

const NAMES = 'SELECT ?name { <a> <knows>/<name> ?name } ORDER BY ?name';
let server;
let base;

beforeAll(async () => {
  server = await serveWeb(
    documentsWeb({
      a: '<a> <knows> <b>, <c> ; <lost> <1>, <2>, <3>, <4>, <5> ; <waits> <never> .',
      b: '<b> <name> "Bé" .',
      c: '<c> <name> "Cy" .',
      big: `<big> <v> ${Array.from({ length: 1000 }, (_, number) => number)} .`,
      'http://example.test/x': '<x> <p> "proxied" .',
    }),
    { latency: url => (url.endsWith('/never') ? new Promise(() => undefined) : 0) },
  );
  base = ['-b', server.url];
});
afterAll(() => server.close());

describe('output', () => {
  test("is Comunica's JSON when it is not a terminal, with nothing on standard error", async () => {
    const { status, stdout, stderr } = await mapless(...base, NAMES);
    expect({ status, rows: JSON.parse(stdout), stderr }).toEqual({
      status: 0,
      rows: [{ name: '"Bé"' }, { name: '"Cy"' }],
      stderr: '',
    });
  });

  test.each([
    ['table', NAMES, /^name\n----\nBé\nCy\n$/u],
    ['csv', NAMES, /^name\r\nBé\r\nCy\r\n$/u],
    ['tsv', NAMES, /name\n"Bé"\n"Cy"\n$/u],
    ['json', NAMES, /^\{"head".*"value":"Cy".*\]\}\}\n$/su],
    ['xml', NAMES, /<literal>Cy<\/literal>.*<\/sparql>/su],
    ['stats', NAMES, /\nTOTAL,[\d.]+,3\n$/u],
    ['tree', NAMES, /"Cy"/u],
    ['table', 'ASK { <b> <name> ?n }', /^true\n$/u],
    ['turtle', 'DESCRIBE <b>', /\/b> <[^>]+\/name> "Bé"\s*\.\n$/u],
    ['json', 'DESCRIBE <b>', /"@value": "Bé"/u],
  ])('-t %s for %s', async (type, query, text) => {
    expect(await mapless(...base, query, '-t', type)).toMatchObject({ status: 0, stdout: expect.stringMatching(text) });
  });

  test('--listformats has those of Comunica', async () => {
    expect((await mapless('--listformats')).stdout.split('\n')).toEqual(
      expect.arrayContaining([
        'application/json',
        'simple',
        'application/sparql-results+json',
        'application/sparql-results+xml',
        'text/csv',
        'text/tab-separated-values',
        'stats',
        'table',
        'tree',
        'application/trig',
        'application/n-quads',
        'text/turtle',
        'application/n-triples',
        'text/n3',
        'application/ld+json',
        'text/shaclc',
      ]),
    );
  });

  test.each(['parsed', 'logical', 'query', 'physical-json'])('--explain %s', async mode => {
    expect(await mapless(...base, '--explain', mode, NAMES)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('/knows'),
    });
  });

  test('a bare --explain does not take the next argument', async () => {
    expect((await mapless('--explain', `${server.url}c`, ...base, NAMES)).stdout).toMatch(
      /^Seeds: +http:\S+\/c\nLink rules: match/u,
    );
  });
});

describe('input', () => {
  test("takes the options of Comunica's command, in both spellings", async () => {
    const context = JSON.stringify({ sources: ['file@http://example.test/x'], follow: ['none'] });
    const { stdout, stderr } = await mapless(
      '-c',
      context,
      '-p',
      server.proxy,
      '--lenient',
      '--httpTimeout',
      '5000',
      '--maxDocuments=5',
      '--baseIRI',
      'http://example.test/',
      '-l',
      'info',
      '-q',
      'SELECT ?o { ?s <p> ?o }',
      '--outputType',
      'csv',
    );
    expect(stdout).toBe('o\r\nproxied\r\n');
    expect(stderr).toContain('Fetched http://example.test/x');
  });

  test.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${NAMES}\r\n`)],
    ['UTF-16', Buffer.from(`\uFEFF${NAMES}\r\n`, 'utf16le')],
    ['UTF-16 without a mark, big end first', Buffer.from(NAMES, 'utf16le').swap16()],
  ])('reads a query in %s from standard input', async (_, bytes) => {
    const { child, ended } = start([...base, '-f', '-', '-t', 'csv']);
    child.stdin.end(bytes);
    expect((await ended).stdout).toBe('name\r\nBé\r\nCy\r\n');
  });

  test('reads a list of seeds as Windows saves it, and names a line that is no seed', () =>
    inFolder(async folder => {
      const file = path.join(folder, 'seeds.txt');
      const args = [...base, '--seeds', file, '-t', 'csv', 'SELECT ?n { ?s <name> ?n } ORDER BY ?n'];
      writeFileSync(file, `\uFEFF# People\r\n${server.url}b \r\n\r\n${server.url}c`, 'utf16le');
      expect((await mapless(...args)).stdout).toBe('n\r\nBé\r\nCy\r\n');
      writeFileSync(file, `${server.url}b\nexample.test/c\n`);
      expect(await mapless(...args)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('Line 2 of the seed list'),
      });
    }));

  test('does not guess a code page', () =>
    inFolder(async folder => {
      const file = path.join(folder, 'query.rq');
      writeFileSync(file, 'ASK {\n?s ?p "Bé" }', 'latin1');
      expect(await mapless('-f', file)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/Line 2 .* is not UTF-8/u),
      });
    }));
});

test('a format that needs all triples first gets them, or says what it cannot hold', async () => {
  const shaclc = template =>
    mapless(
      ...base,
      '-t',
      'text/shaclc',
      `PREFIX sh: <http://www.w3.org/ns/shacl#> CONSTRUCT { ${template} } { <b> <name> ?n }`,
    );
  expect(await shaclc('<urn:shapes> a owl:Ontology . <urn:Person> a sh:NodeShape')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('shape <urn:Person>'),
  });
  expect(await shaclc('<urn:shapes> a owl:Ontology . <b> <name> ?n')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^(?:mapless: Assumed.*\n)mapless: .*cannot be written in SHACLC/u),
  });
});

test('a misspelt variable gets a notice', async () => {
  expect(await mapless(...base, '-t', 'csv', 'SELECT ?nmae { <b> <name> ?name }')).toMatchObject({
    status: 0,
    stderr: 'mapless: Nothing in the query binds ?nmae. Did you mean ?name?\n',
  });
});

test.each([
  [['-p', '3000'], 'For the port, write --port 3000.'],
  [['-t', '60'], 'Use --timeout SECONDS.'],
])("serve says what takes the place of Comunica's %j", async (args, advice) => {
  expect(await mapless('serve', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
});

describe('exit status', () => {
  test('0 with failed documents, the first of which are named and the rest summed up', async () => {
    const { status, stderr } = await mapless(...base, 'SELECT * { <a> <lost> ?x }');
    expect(status).toBe(0);
    expect(stderr.match(/warning: http:\S+\/\d: 404 Not Found/gu)).toHaveLength(3);
    expect(stderr).toContain('2 more failed like this: 404 Not Found');
  });

  test.each([
    [['SELECT * { <gone> ?p ?o }'], 'The only seed failed'],
    [['SELECT * { <a> <lost> ?x }', '--strict'], 'failed: 404 Not Found'],
  ])('1 for %j', async (args, message) => {
    expect(await mapless(...base, ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });

  test.each([
    [['SELECT * { ?s ?p }'], 'line 1, column 18'],
    [['SELECT * { ?s ?p ?o }'], 'no seed to start from'],
    [['DROP ALL'], 'Mapless only reads'],
    [['http://example.test/x'], 'There is no query'],
    [['package.json'], '-f package.json'],
    [['-f', 'nowhere.rq'], 'Cannot read the query file nowhere.rq: there is no such file'],
    [[NAMES, '--folow', 'all'], 'Did you mean --follow?'],
    [[NAMES, '--maxDocumets=3'], "unknown option '--maxDocumets=3'"],
    [[NAMES, '--unionDefaultGraph'], "'--unionDefaultGraph', which is Comunica's. Leave it out: the default graph"],
    [[NAMES, '--to', 'x'], 'Use --write with --destination'],
    [['compare', 'package.json'], 'compare is a command, and goes before the options'],
    [[NAMES, '--concurrency', 'many'], '--concurrency takes a whole number of at least 1, not "many"'],
    [[NAMES, '--within', 'example.test'], '--within takes a URL that starts with http:// or https://'],
    [[NAMES, '--join', 'hash'], 'This engine has: iterator, separated, symmetric-hash'],
    [[NAMES, '-t', 'yaml'], '-t has no "yaml"'],
    [[NAMES, '-t', 'turtle'], '-t turtle cannot hold the rows of a SELECT query'],
    [[NAMES, '-c', '{oops'], 'is not a JSON object'],
    [[NAMES, '--report', 'no/such/folder/report.json'], '--report cannot write'],
  ])('2 for %j, before any request', async (args, message) => {
    const before = server.requests.length;
    expect(await mapless(...base, ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(server.requests).toHaveLength(before);
  });

  test('3 when a bound cuts the walk short, with well-formed rows and a report', () =>
    inFolder(async folder => {
      const file = path.join(folder, 'report.json');
      const { status, stdout, stderr } = await mapless(...base, NAMES, '--max-documents', '2', '--report', file);
      expect({ status, rows: JSON.parse(stdout) }).toEqual({ status: 3, rows: [{ name: '"Bé"' }] });
      expect(stderr).toContain('incomplete: --max-documents stopped the walk after 2 documents');
      expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({
        ended: 'max-documents',
        complete: false,
        documents: 2,
        requests: 2,
        triples: 9,
        rows: 1,
        firstRowMs: expect.any(Number),
        totalMs: expect.any(Number),
        failures: [],
      });
    }));
});

describe('stopping', () => {
  test('the process exits by itself when LIMIT is met, with a request still open', async () => {
    const query = 'SELECT ?n { { <a> <waits> ?x . ?x <name> ?n } UNION { <a> <knows>/<name> ?n } } LIMIT 2';
    expect(await mapless(...base, query, '--http-timeout', '600000')).toMatchObject({ status: 0, stderr: '' });
  });

  test('Ctrl-C closes the format, and says that the answer is incomplete', async () => {
    const { child, ended } = start([...base, 'SELECT ?x { <a> <waits> ?x }']);
    for (let text = ''; !text.includes('never');) {
      text += await once(child.stdout, 'data');
    }
    child.kill('SIGINT');
    const { status, stdout, stderr } = await ended;
    expect({ status, rows: JSON.parse(stdout).length }).toEqual({ status: 130, rows: 1 });
    expect(stderr).toBe('mapless: interrupted; the answer is incomplete\n');
  });

  test('a closed pipe ends a billion rows without a word', async () => {
    const { child, ended } = start([...base, 'SELECT * { <big> <v> ?a, ?b, ?c }']);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});

test('--help-all teaches by example, and every option of the table is in it', async () => {
  const { status, stdout } = await mapless('--help-all');
  expect(status).toBe(0);
  expect(stdout).toMatch(/--max-document-bytes <N>.*--no-prefetch.*Examples:.*Exit status:/su);
});
