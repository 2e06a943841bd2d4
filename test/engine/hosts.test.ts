import { closeServers, listen, TURTLE } from '../support/servers';
import { TinyWeb } from '../support/tinyWeb';

afterEach(closeServers);

const QUERY = 'SELECT ?o { ?s ?p ?o }';
const answer = (response, body = '<a:s> <a:p> 1 .') => response.writeHead(200, TURTLE).end(body);
const urls = (root, count) => Array.from({ length: count }, (_, at) => `${root}${at}`);
const counting = () => listen(({ url }, response) => answer(response, `<a:s> <a:p> ${url.slice(1)} .`));

test.each([
  [429, '0'],
  [503, 'Sun, 06 Nov 1994 08:49:37 GMT'],
  [429, 'nonsense'],
])('a %i with Retry-After: %s is asked again', async (status, retryAfter) => {
  const { url, paths } = await listen((_, response) =>
    paths.length === 1 ? response.writeHead(status, { 'retry-after': retryAfter }).end() : answer(response),
  );
  const web = new TinyWeb({});
  expect(await web.select(QUERY, { fetch: undefined, sources: [url] })).toEqual([{ o: '1' }]);
  expect(web.report).toMatchObject({ requests: 2, failures: [] });
});

test('a host that asks for a pause gets no request, and holds up no other, even at concurrency 1', async () => {
  const busy = await listen((_, response) => response.writeHead(429, { 'retry-after': '3600' }).end());
  const other = await counting();
  const sources = [...urls(busy.url, 5), ...urls(other.url, 5)];
  const context = { fetch: undefined, sources, concurrency: 1, httpTimeout: 10 ** 7 };
  expect(await new TinyWeb({}).select(`${QUERY} LIMIT 5`, context)).toHaveLength(5);
  expect(busy.paths).toEqual(['/0']);
});

test('a host that never answers holds up no other', async () => {
  const silent = await listen(() => undefined);
  const other = await counting();
  const sources = [...urls(silent.url, 100), ...urls(other.url, 50)];
  expect(await new TinyWeb({}).select(`${QUERY} LIMIT 50`, { fetch: undefined, sources })).toHaveLength(50);
  expect(silent.paths.length).toBeLessThanOrEqual(16);
});

test('a host that stays busy is given up, and so is a wait that is too long', async () => {
  const { url, paths } = await listen(({ url }, response) =>
    response.writeHead(503, { 'retry-after': url === '/long' ? '3600' : '0' }).end(),
  );
  const select = sources => new TinyWeb({}).select(QUERY, { fetch: undefined, sources, concurrency: 1 });
  await expect(select(urls(url, 20))).rejects.toThrow('All 20 seeds failed');
  expect(paths).toHaveLength(20 + 6);
  await expect(select([`${url}long`])).rejects.toThrow('503 Service Unavailable, and asks for a wait of 3600 s');
});

test('a busy host of a JSON-LD context is asked again', async () => {
  const { url, paths } = await listen((_, response) =>
    paths.length === 2
      ? response.writeHead(429, { 'retry-after': '0' }).end()
      : response.end(paths.length === 1 ? '{ "@context": "c", "p": 1 }' : '{ "@context": { "p": "a:p" } }'),
  );
  expect(await new TinyWeb({}).select(QUERY, { fetch: undefined, sources: [url] })).toEqual([{ o: '1' }]);
});

describe('robots.txt', () => {
  const DOCUMENTS = { x: '<x> <p> <no/y>, <no/but> .', 'no/y': '', 'no/but': '' };
  const FILE = { body: 'User-agent: *\nDisallow: /\n\nUser-agent: mapless\nDisallow: /no/\nAllow: /no/but$' };

  test.each([
    [false, FILE, ['no/but', 'no/y', 'x']],
    [true, FILE, ['no/but', 'robots.txt', 'x']],
    [true, { status: 404 }, ['no/but', 'no/y', 'robots.txt', 'x']],
  ])('is obeyed on request (%#)', async (robots, file, requests) => {
    const web = new TinyWeb({ ...DOCUMENTS, 'robots.txt': file });
    await web.select(QUERY, { sources: ['x'], robots });
    expect(web.requests.sort()).toEqual(requests);
    expect(web.report.failures.map(({ reason }) => reason)).toEqual(
      requests.includes('no/y') ? [] : ['Disallowed by robots.txt (--robots)'],
    );
  });

  test('that cannot be read closes its host', async () => {
    const web = new TinyWeb({ ...DOCUMENTS, 'robots.txt': { status: 500 } });
    await expect(web.select(QUERY, { sources: ['x'], robots: true })).rejects.toThrow('robots.txt cannot be read: 500');
  });
});
