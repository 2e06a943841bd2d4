import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { closeServers, listen, TURTLE } from '../support/servers';
import { TinyWeb } from '../support/tinyWeb';

afterAll(closeServers);

const DOCUMENTS = 100;
const MAX_BYTES = 10_000;
const GZIP = { ...TURTLE, 'content-encoding': 'gzip' };

/** Each way to fail, with the reason that the report must give. */
const FAULTS = [
  [/^404/u, response => response.writeHead(404).end()],
  [/^500/u, (response, body) => response.writeHead(500, TURTLE).end(body)],
  [/^429/u, response => response.writeHead(429, { 'retry-after': '0' }).end()],
  [/^302/u, response => response.writeHead(302).end()],
  [/loop/u, response => response.writeHead(307, { location: response.req.url }).end()],
  [/not an HTTP URL/u, response => response.writeHead(301, { location: 'file:///document' }).end()],
  [/ECONNRESET|closed/u, response => response.socket.resetAndDestroy()],
  [/closed/u, (response, body) => response.writeHead(200, TURTLE).write(body, () => response.destroy())],
  [/HTTP\/1.1 protocol/u, response => response.socket.end('Not HTTP\r\n\r\n')],
  [/--http-timeout/u, () => undefined],
  [/--http-timeout/u, (response, body) => response.writeHead(200, TURTLE).write(body)],
  [/--max-document-bytes/u, (response, body) => response.writeHead(200, TURTLE).end(body.padEnd(MAX_BYTES + 1))],
  [/--max-document-bytes/u, (response, body) => response.writeHead(200, GZIP).end(gzipSync(body.padEnd(10 ** 6)))],
  [/not valid gzip/u, (response, body) => response.writeHead(200, GZIP).end(gzipSync(body).subarray(0, -12))],
  [/line 1/u, (response, body) => response.writeHead(200, TURTLE).end(`} ${body}`)],
  [/Nested/u, response => response.writeHead(200, { 'content-type': 'application/ld+json' }).end('['.repeat(999))],
  [/404/u, response => response.writeHead(200).end('{ "@context": "missing" }')],
];

const below = limit => fc.noBias(fc.nat(limit - 1));
const first = Number(process.env.MAPLESS_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.MAPLESS_RUNS ?? 6) }, (_, at) => first + at);

test.concurrent.each(seeds)('when a fifth of the documents fail, the rest count (seed %i)', async seed => {
  const links = fc.sample(fc.uniqueArray(below(DOCUMENTS), { minLength: 4, maxLength: 4 }), {
    seed,
    numRuns: DOCUMENTS,
  });
  // The seed, document 0, is sound.
  const others = Array.from({ length: DOCUMENTS - 1 }, (_, at) => at + 1);
  const [faulty] = fc.sample(fc.shuffledSubarray(others, { minLength: 20, maxLength: 20 }), { seed, numRuns: 1 });
  const faults = new Map(faulty.map((id, at) => [id, FAULTS[(seed + at) % FAULTS.length]]));
  const { url } = await listen((request, response) => {
    const id = Number(request.url.slice(1));
    const body = `<> <a:link> ${links[id]?.map(target => `<${target}>`)} .`;
    const sound = () => response.writeHead(links[id] ? 200 : 404, TURTLE).end(body);
    (faults.get(id)?.[1] ?? sound)(response, body);
  });

  const reached = new Set([0]);
  reached.forEach(id => faults.has(id) || links[id].forEach(target => reached.add(target)));
  const arrived = [...reached].filter(id => !faults.has(id));
  const failed = [...reached].filter(id => faults.has(id));

  const web = new TinyWeb({});
  const context = { fetch: undefined, sources: [`${url}0`], httpTimeout: 4000, maxDocumentBytes: MAX_BYTES };
  const rows = await web.select('SELECT * { ?s <a:link> ?o }', context);
  expect(failed.length).toBeGreaterThan(10);
  expect(rows.map(({ s, o }) => `${s} ${o}`).sort()).toEqual(
    arrived.flatMap(id => links[id].map(target => `${url}${id} ${url}${target}`)).sort(),
  );
  expect(web.report).toMatchObject({ ended: 'exhausted', documents: arrived.length });
  expect(web.report.failures).toHaveLength(failed.length);
  expect(Object.fromEntries(web.report.failures.map(failure => [failure.url, failure.reason]))).toEqual(
    Object.fromEntries(failed.map(id => [`${url}${id}`, expect.stringMatching(faults.get(id)[0])])),
  );
});
