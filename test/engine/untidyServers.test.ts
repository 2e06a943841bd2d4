// Servers and collections as they are run.
import { closeServers, listen, TURTLE } from '../support/servers';
import { TinyWeb } from '../support/tinyWeb';

const PREFIXES = `PREFIX hydra: <http://www.w3.org/ns/hydra/core#> PREFIX tree: <https://w3id.org/tree#>
  PREFIX solid: <http://www.w3.org/ns/solid/terms#> PREFIX pim: <http://www.w3.org/ns/pim/space#>
  PREFIX ldp: <http://www.w3.org/ns/ldp#> BASE <http://web.test/>\n`;
const VALUES = 'SELECT ?v { ?s <http://web.test/v> ?v }';
const value = number => `[] <http://web.test/v> ${number} .`;

afterEach(closeServers);

async function walk(documents, context = {}, query = VALUES) {
  const withPrefixes = resource => (typeof resource === 'string' ? PREFIXES + resource : resource);
  const web = new TinyWeb(
    Object.fromEntries(Object.entries(documents).map(([url, resource]) => [url, withPrefixes(resource)])),
  );
  const rows = await web.select(query, { sources: ['start'], ...context });
  return {
    values: rows.map(({ v }) => v).join(' '),
    requests: web.requests,
    failures: web.report.failures.map(({ reason }) => reason),
  };
}

test.each([
  '<style>; rel=preload; crossorigin, <two>; rel=next',
  'style.css; rel=stylesheet, <two>; rel=next',
  '<a>; title="one, <b>; rel=next", <two> ; REL = "last next"; rel=prev',
  '<a>; rel=other; rel=next,<two>;rel=next;;',
])('Link: %s', async link => {
  expect(await walk({ start: { body: '', headers: { link } }, two: value(2) })).toMatchObject({
    requests: ['start', 'two'],
  });
});

test.each([
  [200, { 'x-sparql-maxrows': '1' }, 'at 1 rows'],
  [200, { 'x-sql-state': 'S1TAT' }, 'time limit'],
  [206, { 'content-range': 'bytes 0-26/100' }, 'only a part'],
])('an answer that is cut (%i, %j) fails in part', async (status, headers, reason) => {
  expect(await walk({ start: { status, headers, body: value(1) } })).toMatchObject({
    values: '1',
    failures: [expect.stringContaining(reason)],
  });
});

test('a binary file leads to its description', async () => {
  const documents = {
    start: '<start> ldp:contains <photo> .',
    photo: { type: 'image/jpeg', body: '', headers: { link: '<about>; rel=describedby' } },
    about: value(1),
  };
  expect(await walk(documents, { follow: ['containers', 'headers'] })).toMatchObject({ values: '1' });
});

test("a friend's storage does not hide the WebID's own", async () => {
  const link = '<about>; rel="http://www.w3.org/ns/solid/terms#storageDescription"';
  const start = {
    body: `${PREFIXES} <start#me> solid:oidcIssuer <idp> . <friend#me> pim:storage <theirs/> .`,
    headers: { link },
  };
  expect(
    await walk({ start, about: '<mine/> a pim:Storage .', 'mine/': value(1) }, { follow: ['solid'] }),
  ).toMatchObject({ values: '1' });
});

describe('paging', () => {
  test('follows a relative link that is written as a string', async () => {
    expect(
      await walk({ start: `${value(1)} [] hydra:next "/start?page=2" .`, 'start?page=2': value(2) }),
    ).toMatchObject({ values: '1 2' });
  });

  test('reads a collection whose URL shows its last page, and each page once', async () => {
    const page = (number, links) => `${value(number)} <start> hydra:view <p${number}> . <p${number}> ${links} .`;
    const last = page(3, 'hydra:previous <p2>');
    const documents = {
      start: last,
      p3: last,
      p2: page(2, 'hydra:previous <p1> ; hydra:next <p3>'),
      p1: page(1, 'hydra:next <p2>'),
    };
    expect(await walk(documents)).toMatchObject({ values: '1 2 3' });
  });

  test('counts a member of two views once, with its blank nodes', async () => {
    const view = '<start#all> tree:member <m> . <m> <has> [ <v> 1 ], [ <v> 1 ], [ <has> [ <v> 2 ] ] .';
    const documents = { start: '<start#all> tree:view <byTime>, <byName> .', byTime: view, byName: view };
    expect(await walk(documents, { follow: ['paging'] })).toMatchObject({ values: '1 1 2' });
  });

  test('goes back to a node that it has skipped, once a member turns out to have several values', async () => {
    const relation = (type, node) =>
      `<start> tree:relation [ a tree:${type}Relation ; tree:path <v> ; tree:value 10 ; tree:node <${node}> ] .`;
    const documents = {
      start: relation('LessThan', 'low') + relation('GreaterThanOrEqualTo', 'high'),
      high: '<start#all> tree:member <a> . <a> <v> 11, 12 .',
      low: '<start#all> tree:member <b> . <b> <v> 1, 30 .',
    };
    expect(await walk(documents, { follow: ['paging'] }, 'SELECT ?v { ?m <v> ?v FILTER(?v > 20) }')).toMatchObject({
      values: '30',
    });
  });
});

describe('robots.txt', () => {
  test.each([
    ['User-agent: *\nDisallow: /caf%c3%a9', 'café', false],
    ['User-agent: *\nDisallow: /café', 'caf%C3%A9', false],
    ['User-agent: *\nDisallow: /%7Eann', '~ann', false],
    ['User-agent: *\nDisallow: /a%2Fb', 'a/b', true],
    ['User-agent: mapless\nSitemap: /map\nUser-agent: other\nDisallow: /', 'a', false],
    ['User-agent: mapless\nCrawl-delay: 0\nUser-agent: other\nDisallow: /', 'a', false],
    ['User-agent: *\nDisallow: /\n\nUser-agent: Mapless/0.1', 'a', true],
    ['User-agent: *\nDisallow: /\n\nUser-agent: mapless\nDisallow:', 'a', true],
    ['User-agent: *\nDisallow: /*.ttl$', 'a.ttl', false],
    ['User-agent: *\nDisallow: /*.ttl$', 'a.ttl?x', true],
    ['User-agent: *\nDisallow: /a\nAllow: /a', 'a', true],
    ['Disallow: /', 'a', true],
  ])('%j and /%s', async (body, path, isAllowed) => {
    const { requests } = await walk(
      { 'robots.txt': { body } },
      { robots: true, sources: [path, { value: '', mediaType: 'text/turtle' }] },
    );
    expect(requests).toHaveLength(isAllowed ? 2 : 1);
  });

  test('the Crawl-delay of an agent that is named earlier in the group holds nothing back', async () => {
    const body = 'User-agent: other\nCrawl-delay: 3600\nUser-agent: *\nDisallow: /private';
    const documents = { 'robots.txt': { body }, start: value(1), second: value(2) };
    expect((await walk(documents, { robots: true, sources: ['start', 'second'] })).values).toBe('1 2');
  });

  test('Crawl-delay holds the next request back', async () => {
    const documents = { 'robots.txt': { body: 'User-agent: *\nCrawl-delay: 3600' }, start: value(1), second: value(2) };
    const { requests } = await walk(documents, { robots: true, sources: ['start', 'second'] }, `${VALUES} LIMIT 1`);
    expect(requests).toEqual(['robots.txt', 'start']);
  });
});

describe('over HTTP', () => {
  const ask = (sources, context = {}) => walk({}, { fetch: undefined, sources, ...context });
  const urls = (root, count) => Array.from({ length: count }, (_, at) => `${root}${at}`);

  test('a long Retry-After ends the requests to that host', async () => {
    const { url, paths } = await listen(({ url: path }, response) =>
      path === '/0'
        ? response.writeHead(200, TURTLE).end(value(1))
        : response.writeHead(429, { 'retry-after': '3600' }).end(),
    );
    const { failures } = await ask(urls(url, 100), { concurrency: 2 });
    expect(paths.length).toBeLessThanOrEqual(3);
    expect(failures).toEqual(Array(99).fill(expect.stringContaining('429')));
  });

  test('a page without data is asked for as RDF alone, unless that never helps at its host', async () => {
    const page = response => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Welcome');
    const eager = await listen(({ headers }, response) =>
      /html|\*/u.test(headers.accept) ? page(response) : response.writeHead(200, TURTLE).end(value(1)),
    );
    const plain = await listen((_, response) => page(response));
    expect((await ask([...urls(eager.url, 10), ...urls(plain.url, 40)])).values).toBe(Array(10).fill(1).join(' '));
    expect(plain.paths.filter(path => !path.includes('?query='))).toHaveLength(45);
    expect(plain.paths).toHaveLength(47);
  });

  test('a 100 response and large headers do no harm', async () => {
    const { url } = await listen(({ url: path }, response) => {
      if (path === '/0') {
        response.writeContinue();
      }
      response.writeHead(200, { ...TURTLE, 'x-large': 'x'.repeat(100_000) }).end(value(path.slice(1)));
    });
    expect(await ask(urls(url, 2))).toMatchObject({ values: '0 1', failures: [] });
  });

  test("the User-Agent carries the user's contact", async () => {
    const { url } = await listen(({ headers }, response) =>
      response.writeHead(200, TURTLE).end(value(`"${headers['user-agent']}"`)),
    );
    expect((await ask([url], { contact: 'zoë@example.org' })).values).toBe(
      'Mapless/0.1 (SPARQL by link traversal; zo%C3%AB@example.org)',
    );
  });
});
