import { execFile } from 'node:child_process';
import dns from 'node:dns';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { WARCParser } from 'warcio';
import { MockEndpoint, times } from '../support/mockEndpoint';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, engine, settled, TinyWeb } from '../support/tinyWeb';

const QUERY = 'SELECT ?v { ?s <a:link>* ?o . ?o <a:v> ?v }';
const DOCUMENTS = { a: '<a> <a:link> <b>, <gone> ; <a:v> "A" .', b: '<b> <a:v> "B" ; <a:other> <c> .', c: '' };
const onLinux = existsSync('/dev/full') ? describe : describe.skip;
const OWN_CLIENT = { fetch: undefined };

let folder;
let file;
beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), 'mapless-'));
  file = path.join(folder, 'run.warc');
});
afterEach(() => {
  closeServers();
  jest.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

/** The values of `?v`, and the reason of each failure. */
async function run(context, query = QUERY, web = new TinyWeb({})) {
  const values = [...new Set((await web.select(query, context)).map(({ v }) => v))];
  const failures = Object.fromEntries(web.report.failures.map(({ url, reason }) => [url.split('/').at(-1), reason]));
  return { values, failures };
}

/** Records a run, and expects the same of its replay, without a request. */
async function replayed(context, web = new TinyWeb({})) {
  const recorded = await run({ ...context, record: file }, QUERY, web);
  closeServers();
  const later = new TinyWeb({});
  expect(await run({ ...context, replay: file }, QUERY, later)).toEqual(recorded);
  expect([later.requests, later.report.requests]).toEqual([[], 0]);
  return recorded;
}

test.each(['run.warc', 'run.warc.gz'])('%s is standard WARC, and whole when the rows end', async name => {
  file = path.join(folder, name);
  const { values, failures } = await replayed({ sources: ['a'] }, new TinyWeb(DOCUMENTS));
  expect([values, failures]).toEqual([['A', 'B'], { gone: expect.stringMatching(/^404/u) }]);
  const found = [];
  for await (const record of new WARCParser([readFileSync(file)])) {
    found.push(`${record.warcType} ${record.warcTargetURI} ${record.httpHeaders?.statusline.split(' ')[1]}`);
  }
  expect(found).toEqual(expect.arrayContaining([`request ${BASE}b /b`, `response ${BASE}b 200`]));
  expect(readFileSync(file)[0] === 0x1f).toBe(name.endsWith('.gz'));
  expect(readdirSync(folder)).toEqual([name]);
});

test('another query is answered from the file, and what the file lacks is a failure', async () => {
  await run({ sources: ['a'], record: file }, QUERY, new TinyWeb(DOCUMENTS));
  expect(await run({ sources: ['b'], replay: file }, 'SELECT ?v { ?s <a:other> ?v }')).toEqual({
    values: ['c'],
    failures: { c: 'Not in the recording (--replay)' },
  });
});

test('what the HTTP cache answers is recorded too', async () => {
  const web = new TinyWeb(DOCUMENTS);
  await run({ sources: ['a'], httpCache: true }, QUERY, web);
  await run({ sources: ['a'], offline: true, record: file }, QUERY, web);
  expect((await run({ sources: ['a'], replay: file })).values).toEqual(['A', 'B']);
});

test('a run that is answered again after a change replays its last answer', async () => {
  const documents = { ...DOCUMENTS };
  const { url } = await listen(({ url: at }, response) => response.writeHead(200, TURTLE).end(documents[at.slice(1)]));
  const context = { ...OWN_CLIENT, sources: [`${url}a`], revalidate: 'rows' };
  await run(context);
  documents.b = '<b> <a:v> "new" .';
  expect((await replayed(context)).values).toEqual(['A', 'new']);
});

test('faults, second tries and odd responses replay as they were', async () => {
  let tries = 0;
  const value = name => `<> <a:v> "${name}" .`;
  const answers = {
    reset: response => response.socket.resetAndDestroy(),
    large: response => response.writeHead(200, TURTLE).end(' '.repeat(2000)),
    busy: response => response.writeHead(429, { 'retry-after': '0' }).end(),
    later: response => response.writeHead(tries++ ? 200 : 503, { ...TURTLE, 'retry-after': '0' }).end(value('later')),
    zipped: response => response.writeHead(200, { ...TURTLE, 'content-encoding': 'gzip' }).end(gzipSync(value('zip'))),
    moved: response => response.writeHead(302, { location: Buffer.from('é').toString('latin1') }).end(),
    '%C3%A9': response => response.writeHead(200, TURTLE).end(value('é')),
    image: response => response.writeHead(200, { 'content-type': 'image/png' }).end('PNG'),
    page: (response, accept) =>
      accept.includes('html')
        ? response.writeHead(200, { 'content-type': 'text/html' }).end('<p>No data')
        : response.writeHead(200, TURTLE).end(value('second Accept')),
  };
  const { url } = await listen(({ url: at, headers }, response) => answers[at.slice(1)](response, headers.accept));
  const sources = Object.keys(answers).flatMap(name => (name.startsWith('%') ? [] : url + name));
  const { values, failures } = await replayed({ ...OWN_CLIENT, sources, maxDocumentBytes: 1000 });
  expect(values).toEqual(['later', 'second Accept', 'zip', 'é']);
  expect(failures).toMatchObject({
    reset: expect.stringMatching(/ECONNRESET|closed/u),
    large: expect.stringContaining('--max-document-bytes'),
    busy: expect.stringMatching(/^429/u),
  });
});

test('the file has no credentials, no cookies and no trace of the proxy', async () => {
  const seen = [];
  const { url, port } = await listen((request, response) => {
    seen.push(request.headers.authorization);
    const moved = request.url.endsWith('/a') && { location: `${url}proxy/${BASE}b` };
    response.writeHead(moved ? 302 : 200, { ...TURTLE, ...moved, 'set-cookie': 'id=secret' }).end(DOCUMENTS.b);
  });
  const proxy = `${url.replace('//', '//me:secret@')}proxy/`;
  await run({ ...OWN_CLIENT, sources: ['a'], proxy, httpAuth: 'me:secret', record: file });
  expect(seen).toEqual([`Basic ${btoa('me:secret')}`, `Basic ${btoa('me:secret')}`]);
  expect(readFileSync(file, 'utf8')).not.toMatch(new RegExp(`secret|authorization|cookie|:${port}/`, 'iu'));
  expect((await run({ sources: ['a'], replay: file })).values).toEqual(['B']);
  expect((await run({ sources: ['a'], replay: file, proxy })).values).toEqual(['B']);
});

test('the address guard decides as it did, without a resolver', async () => {
  const { url, port } = await listen((request, response) =>
    response
      .writeHead(200, TURTLE)
      .end(`<> <a:v> "${request.url}" ; <a:link> <${url}inner>, <http://unknown.test:${port}/unknown> .`),
  );
  const lookup = jest.spyOn(dns, 'lookup');
  lookup.mockImplementation((name, _, answer) =>
    name === 'home.test' ? answer(null, [{ address: '127.0.0.1', family: 4 }]) : answer(new Error('No such host')),
  );
  const sources = [`http://home.test:${port}/outer`];
  const recorded = await run({ ...OWN_CLIENT, sources, record: file });
  // Only a private document may lead to the inner one.
  expect(recorded).toEqual({ values: ['/inner', '/outer'], failures: { unknown: 'No such host' } });
  lookup.mockClear();
  expect(await run({ ...OWN_CLIENT, sources, replay: file })).toEqual(recorded);
  await expect(run({ ...OWN_CLIENT, sources, replay: file, untrustedSeeds: true })).rejects.toThrow('private address');
  expect(lookup).not.toHaveBeenCalled();
});

describe('endpoints', () => {
  const documents = {
    hub: `<hub> <has> ${times(12, at => `<d${at}>`).replaceAll('\n', ',')} .`,
    ...Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`d${at}`, `<d${at}> <about> <t${at}> .`])),
  };
  const data = times(12, at => `<t${at}> <name> "${at}" ; <part> [] .`);
  const onlyPost = (query, { method }) => query !== '' && method === 'GET' && new Response('', { status: 405 });
  const latency = url => settled((url.length * url.charCodeAt(url.length - 1) * 7) % 40);
  const source = { sources: ['hub', { type: 'sparql', value: `${BASE}sparql` }] };

  describe.each([
    ['GET', undefined],
    ['POST', onlyPost],
  ])('that take %s', (_, answers) => {
    test.each([
      ['?t <name> ?n', source],
      ['?t <name> ?n', { ...source, focus: true }],
      ['SERVICE <sparql> { ?t <name> ?n }', { sources: ['hub'] }],
      ['SERVICE <sparql> { ?t <name> ?n ; <part> ?blank }', { sources: ['hub'] }],
    ])('%s replays at another pace, with %j', async (pattern, context) => {
      const query = `SELECT ?n { <hub> <has> ?d . ?d <about> ?t . ${pattern} }`;
      const rows = await new MockEndpoint(data, documents, { answers, latency }).select(query, {
        ...context,
        record: file,
      });
      expect(rows).toHaveLength(12);
      for (const concurrency of [1, 32]) {
        expect(await new TinyWeb({}).select(query, { ...context, replay: file, concurrency })).toEqual(rows);
      }
    });
  });
});

test.each([
  ['run.warc', ['--no-warc-compression']],
  ['run.warc.gz', ['--compression=gzip']],
])("wget's %s replays", async (name, flags) => {
  const { url } = await listen(({ url: at }, response) => {
    const body = `<> <a:v> "${at}" ; <a:link> <moved>, <gone>, <cut>, <cutChunks>, <zipped>, <unasked> .`;
    if (at === '/moved' || at === '/gone') {
      response.writeHead(at === '/gone' ? 404 : 303, { location: 'chunks' }).end();
    } else if (at.startsWith('/cut')) {
      const length = at === '/cut' && { 'content-length': 999 };
      response.writeHead(200, { ...TURTLE, ...length }).write(body, () => response.destroy());
    } else if (at === '/zipped') {
      response.writeHead(200, { ...TURTLE, 'content-encoding': 'gzip' }).end(gzipSync(body));
    } else {
      response.writeHead(200, TURTLE).write(body.slice(0, 9));
      response.end(body.slice(9));
    }
  });
  const urls = ['start', 'moved', 'gone', 'cut', 'cutChunks', 'zipped'].map(at => url + at);
  const args = ['--no-config', '--no-proxy', '--no-hsts', '--tries=1', '--warc-file=run', ...flags, ...urls];
  // The dead link and the lost connections give wget an exit status of its own.
  await expect(promisify(execFile)('wget', args, { cwd: folder })).rejects.toMatchObject({ code: 4 });
  closeServers();
  expect(await run({ ...OWN_CLIENT, sources: [urls[0]], replay: path.join(folder, name) })).toEqual({
    values: ['/chunks', '/start', '/zipped'],
    failures: {
      gone: '404 Not Found',
      cut: 'The recording does not have its whole body',
      cutChunks: expect.stringContaining('recording'),
      unasked: 'Not in the recording (--replay)',
    },
  });
});

describe('a file that cannot be used', () => {
  const record = (context = {}, query = QUERY) =>
    run({ sources: ['a'], record: file, ...context }, query, new TinyWeb(DOCUMENTS));
  const replay = () => run({ sources: ['a'], replay: file });

  test.each([
    ['it is empty', () => ''],
    ['it is not a WARC file', () => DOCUMENTS.a],
    ['it is not a WARC file', () => gzipSync(DOCUMENTS.a)],
    ['it is cut short', whole => whole.subarray(0, -9)],
    ['it is cut short', whole => gzipSync(whole).subarray(0, -9)],
    ['it is damaged', whole => gzipSync(whole).fill(0, 200, 220)],
    ['record 3 is damaged', whole => whole.toString().replace('"A"', '"Z"')],
    ['record 3 is damaged', whole => whole.toString().replace('"A"', '"AAA"')],
  ])('is refused: %s', async (reason, spoil) => {
    await record();
    writeFileSync(file, spoil(readFileSync(file)));
    await expect(replay()).rejects.toThrow(`--replay cannot read ${file}: ${reason}`);
  });

  test('is refused wherever inside a record it is cut', async () => {
    file += '.gz';
    await record();
    const whole = gunzipSync(readFileSync(file));
    for (let length = whole.lastIndexOf('WARC/1.1') + 1; length < whole.length; length += 13) {
      writeFileSync(file, whole.subarray(0, length));
      await expect(replay()).rejects.toThrow(/cut short|damaged/u);
    }
  });

  test('is named before any request', async () => {
    await expect(replay()).rejects.toThrow(/^--replay cannot read .*ENOENT/u);
    await expect(record({ record: folder })).rejects.toThrow(/^--record cannot write .*a folder/u);
    await expect(record({ record: path.join(folder, 'no/run.warc') })).rejects.toThrow(/^--record cannot write/u);
  });

  test('an earlier file outlasts a run that cannot start, and an explanation', async () => {
    writeFileSync(file, 'earlier');
    await expect(record({}, 'SELECT')).rejects.toThrow();
    await expect(record({ priority: 'none-such' })).rejects.toThrow('--priority');
    await expect(record({ sources: [] })).rejects.toThrow('seed');
    await expect(record({ fetch: () => Promise.reject(new Error('No network')) })).rejects.toThrow('No network');
    await engine.explain(QUERY, { sources: [BASE], record: file }, 'physical');
    expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['run.warc'], 'earlier']);
  });
});

onLinux('a full disk', () => {
  test('ends the run', async () => {
    const recording = run({ sources: ['a'], record: '/dev/full' }, QUERY, new TinyWeb(DOCUMENTS));
    await expect(recording).rejects.toThrow(/^--record cannot write \/dev\/full: ENOSPC/u);
  });
});

test.each(['record', 'replay'])('an update refuses %s', async option => {
  const web = new TinyWeb(DOCUMENTS);
  const context = web.context({ write: true, [option]: file });
  await expect(engine.queryVoid('INSERT DATA { <a> <a:v> 1 }', context)).rejects.toThrow(/^--re.*update/u);
  expect(web.requests).toEqual([]);
});
