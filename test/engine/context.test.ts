// What a newcomer puts in a context or leaves out of a query.
import { QueryEngine as SolidEngine } from '@mapless/query-sparql-solid';
import { BASE, engine, TinyWeb } from '../support/tinyWeb';

const SEE_ALSO = '<http://www.w3.org/2000/01/rdf-schema#seeAlso>';
const WEB = { a: `<a> <p> <b>, <old/c> ; ${SEE_ALSO} <d> .`, b: '<b> <p> 1 .', 'old/c': '', d: '<d> <p> 2 .' };
const QUERY = 'SELECT * { ?s <p> ?o }';

async function run(context, query = QUERY) {
  const web = new TinyWeb(WEB);
  const notices = [];
  const rows = await web.select(query, {
    sources: ['a'],
    concurrency: 1,
    onNotice: notice => notices.push(notice),
    ...context,
  });
  return { rows, notices, requests: web.requests, report: web.report };
}

afterEach(() => jest.restoreAllMocks());

test('well-known prefixes need no declaration, and one notice says which were assumed', async () => {
  const fourteen = 'rdf rdfs owl xsd dc dcterms dc11 foaf geo dbpedia dbpedia-owl dbpprop schema skos'.split(' ');
  const { rows, notices } = await run(
    {},
    `PREFIX foaf: <urn:mine:> SELECT * { VALUES ?x { ${fourteen.map(name => `${name}:x`).join(' ')} } }`,
  );
  expect(rows).toEqual(expect.arrayContaining([{ x: 'urn:mine:x' }, { x: 'http://purl.org/dc/terms/x' }]));
  expect(notices.map(notice => notice.match(/PREFIX/gu).length)).toEqual([13]);
  await expect(run({}, 'ASK { ?s constructor:x ?o }')).rejects.toThrow('"constructor:" is not declared');
});

test.each([
  [{ follow: ['+see-also'] }, ['a', 'b', 'd', 'old/c']],
  [{ follow: ['+see-also,-match'] }, ['a', 'd']],
  [{ exclude: [`${BASE}old/`] }, ['a', 'b']],
  [{ traverse: false }, ['a']],
])('%j', async (context, requests) => {
  expect((await run(context)).requests.sort()).toEqual(requests);
});

test("+ and - change the Solid engine's own rules, and a rule that is not there cannot be taken away", async () => {
  const { follow } = await new SolidEngine().strategies({ follow: ['-headers,+containers'] });
  expect(follow.chosen).toEqual(['match', 'solid', 'paging', 'see-also', 'containers']);
  await expect(run({ follow: ['-solid'] })).rejects.toThrow('cannot take away "solid"');
});

test("exclude holds for a seed, for the query's IRIs and for SERVICE", async () => {
  const exclude = [`${BASE}old/`];
  await expect(run({ exclude, sources: ['old/c'] })).rejects.toThrow('under --exclude');
  await expect(run({ exclude }, 'SELECT * { SERVICE <old/sparql> {} }')).rejects.toThrow('under --exclude');
  expect(await run({ exclude, sources: [] }, 'SELECT * { <a> ?p <old/c> }')).toMatchObject({
    requests: ['a'],
    report: { failures: [] },
  });
});

test.each([
  [{ maxDocumets: 1 }, 'Did you mean maxDocuments?'],
  [{ 'max-depth': 1 }, 'Did you mean maxDepth?'],
  [{ source: 'b' }, 'Did you mean sources?'],
  [{ datetime: new Date(0) }, 'datetime has no effect'],
  [{ httpRetryCount: 9 }, 'httpRetryCount has no effect'],
  [{ unionDefaultGraph: false }, 'unionDefaultGraph has no effect'],
])('%j gives a warning', async (context, warning) => {
  expect((await run(context)).notices).toEqual([expect.stringContaining(warning)]);
});

test('that warning goes to the console if nobody listens, and other keys give none', async () => {
  const warn = jest.spyOn(console, 'warn').mockReturnValue(undefined);
  await run({ maxDocumets: 1, onNotice: undefined });
  await run({ maxDocumets: 1, onNotice: undefined, quiet: true });
  expect((await run({ requestId: 7, unionDefaultGraph: true, lenient: true })).notices).toEqual([]);
  expect(warn).toHaveBeenCalledTimes(1);
});

test('noCache turns the HTTP cache off', async () => {
  let requests = 0;
  const headers = { 'content-type': 'text/turtle', 'cache-control': 'public, max-age=60' };
  const fetch = async () => (requests++, new Response('', { headers }));
  for (const noCache of [false, false, true]) {
    await engine.queryBoolean('ASK { ?s ?p ?o }', { sources: [BASE], fetch, httpCache: true, noCache });
  }
  expect(requests).toBe(2);
});

describe("a strategy of the caller's own", () => {
  class Longest {
    rank({ url }) {
      return url.length;
    }
  }

  test.each([
    ['an object', new Longest()],
    ['a class', Longest],
    ['a function', async ({ queue }) => ({ rank: ({ url }) => url.length + 0 * queue.size })],
  ])('can be %s', async (_, priority) => {
    expect((await run({ priority })).requests).toEqual(['a', 'old/c', 'b']);
  });

  test('can be a link rule beside others', async () => {
    const rule = { name: 'next-letter', extract: ({ url }, follow) => url.endsWith('b') && follow(`${BASE}d`) };
    const rules = [];
    await run({ follow: ['match', rule], onLink: link => rules.push(link.rule) });
    expect(rules).toEqual(['seed', 'match', 'match', 'next-letter']);
  });

  test.each([
    [
      { priority: { name: 'mine', rank: link => link.nothing.more } },
      /link order mine failed in rank, at .*context\.test\.ts:\d+: Cannot read/u,
    ],
    [{ priority: { rank() {} } }, /returned undefined, and not a finite number/u],
    [{ follow: [{ async extract() {} }] }, /link rule own failed in extract.*synchronous/u],
    [{ priority: {} }, /has no method rank/u],
    [{ priority: './order.js' }, /has no "\.\/order\.js"/u],
  ])('that is wrong says so: %j', async (context, message) => {
    await expect(run(context)).rejects.toThrow(message);
  });
});
