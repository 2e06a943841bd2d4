import type { IQueryContext } from '@mapless/query-sparql';
import { QueryEngine } from '@mapless/query-sparql';
import type { Documents } from '../support/tinyWeb';
import { BASE, rowOf, short, sorted, TinyWeb } from '../support/tinyWeb';

const STUDENTS = 'SELECT ?n { ?s a </v#student> . ?s </v#name> ?n }';
const times = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('');
const people = (count: number, type: string) => times(count, at => `<#s${at}> a </v#${type}> ; </v#name> "${at}" .`);
const listing = (...names: string[]) =>
  names.map(name => `<> <http://www.w3.org/ns/ldp#contains> <${name}> .`).join('');

/** Runs queries with one engine, and so one cache. The Web may differ from query to query. */
function session() {
  const engine = new QueryEngine();
  const run = async (documents: Documents, query: string, context: IQueryContext = {}) => {
    const web = new TinyWeb(documents);
    const options = { cache: 'memory', cacheIdentity: 'public', concurrency: 1, sources: ['list'], ...context };
    const rows = await (await engine.queryBindings(query, web.context(options))).toArray();
    return {
      rows: sorted(rows.map(rowOf)),
      order: web.requests.filter(name => name !== 'v' && !name.endsWith('/ldp')),
    };
  };
  /** Shows the cache every document, by a query that has nothing to do with them. */
  const warm = (documents: Documents, context?: IQueryContext) =>
    run(documents, 'SELECT * { ?s <unrelated> ?o }', { sources: Object.keys(documents), ...context });
  return { run, warm };
}

test('Example 4.1: documents with more instances of the class come first', async () => {
  const { run, warm } = session();
  const web = {
    list: listing('uri1', 'uri2', 'uri3'),
    uri1: people(9, 'cat'),
    uri2: people(2, 'student'),
    uri3: people(5, 'student'),
    v: '',
  };
  expect((await run(web, STUDENTS, { cache: undefined })).order).toEqual(['list', 'uri1', 'uri2', 'uri3']);
  await warm(web);
  expect((await run(web, STUDENTS)).order).toEqual(['list', 'uri3', 'uri2', 'uri1']);
  expect((await run(web, `${STUDENTS} LIMIT 5`)).order).toEqual(['list', 'uri3']);
});

test('Example 4.2: of ten students, those known to have a name come first', async () => {
  const { run, warm } = session();
  const web: Documents = { list: times(10, at => `<s${at}> a </v#student> .`), v: '' };
  for (let at = 0; at < 10; at++) {
    web[`s${at}`] = at % 4 === 1 ? `<s${at}> </v#name> "${at}" .` : `<s${at}> </v#age> ${at} .`;
  }
  expect((await run(web, `${STUDENTS} LIMIT 3`, { cache: undefined })).order).toHaveLength(11);
  await warm(web);
  expect((await run(web, `${STUDENTS} LIMIT 3`)).order).toEqual(['list', 's1', 's5', 's9']);
});

test('Example 5.2: 150 instances of a subclass come before 50 of the class', async () => {
  const { run, warm } = session();
  const v = '</v#gradStudent> <http://www.w3.org/2000/01/rdf-schema#subClassOf> </v#student> .';
  const web = {
    list: listing('uri1', 'uri2', 'uri3'),
    uri1: '',
    uri2: people(50, 'student'),
    uri3: people(150, 'gradStudent'),
    v,
  };
  await warm(web, { entailment: 'rdfs' });
  const informed = await run(web, STUDENTS, { entailment: 'rdfs' });
  expect(informed.order).toEqual(['list', 'uri3', 'uri2', 'uri1']);
  expect(informed.rows).toHaveLength(200);
  // The axiom is gone from the Web. The hierarchy that is kept still ranks, and entails nothing.
  const stale = await run({ ...web, v: '' }, STUDENTS, { entailment: 'rdfs' });
  expect(stale.order[1]).toBe('uri3');
  expect(stale.rows).toHaveLength(50);
  expect((await run(web, STUDENTS)).order[1]).toBe('uri2');
});

test('a link that leads towards a promising document comes first, through redirects too', async () => {
  const { run, warm } = session();
  const web = {
    list: listing('a/', 'b/', 'c/'),
    'a/': listing('cats'),
    'a/cats': people(3, 'cat'),
    'b/': '',
    'c/': listing('old'),
    'c/old': { redirect: 'new/' },
    'c/new/': listing('/class'),
    class: people(1, 'student'),
    v: '',
  };
  await warm(web);
  expect((await run(web, `${STUDENTS} LIMIT 1`)).order).toEqual(['list', 'c/', 'c/old', 'c/new/', 'class']);
});

test('every query refreshes the cache', async () => {
  const { run } = session();
  const before = { list: listing('a', 'b'), a: '', b: people(1, 'student'), v: '' };
  const after = { ...before, a: before.b, b: '' };
  await run(before, STUDENTS);
  expect(await run(after, STUDENTS)).toEqual({ rows: [{ n: '0' }], order: ['list', 'b', 'a'] });
  expect((await run(after, STUDENTS)).order).toEqual(['list', 'a', 'b']);
});

describe('--cache-seeds', () => {
  const FANS = 'SELECT ?n { ?fan </v#likes> <ann> ; </v#name> ?n }';
  const web = {
    ann: '',
    bob: '<bob> </v#likes> <ann> .',
    names: '<bob> </v#name> "Bob" .',
    cy: '<cy> </v#likes> <dee> ; </v#name> "Cy" .',
  };
  const seeded = { sources: ['ann'], cacheSeeds: true };

  test.each(['symmetric-hash', 'iterator'])('adds the relevant documents that no link reaches (%s)', async join => {
    const { run, warm } = session();
    await warm(web);
    expect(await run(web, FANS, { sources: ['ann'], join })).toEqual({ rows: [], order: ['ann'] });
    const links: string[] = [];
    const onLink = ({ url, rule }: { url: string; rule: string }) => links.push(`${rule} ${short(url)}`);
    const { rows } = await run({ ...web, names: '<bob> </v#name> "Robert" .' }, FANS, { ...seeded, join, onLink });
    expect(rows).toEqual([{ n: 'Robert' }]);
    expect(links).toEqual(['seed ann', 'cache bob', 'cache names']);
  });

  test('keeps to --within, and forgets a document that is gone', async () => {
    const { run, warm } = session();
    await warm(web);
    expect((await run(web, FANS, { ...seeded, within: [`${BASE}b`] })).order).toEqual(['ann', 'bob']);
    const without = { ann: web.ann, bob: web.bob };
    expect((await run(without, FANS, seeded)).order).toContain('names');
    expect((await run(without, FANS, seeded)).order).toEqual(['ann', 'bob']);
  });

  test('says when its cap leaves documents out', async () => {
    const { run, warm } = session();
    const fans = Array.from({ length: 1003 }, (_, at) => (at < 1000 ? `fan${at}` : `late${at}`));
    const crowd = { ann: '', ...Object.fromEntries(fans.map(fan => [fan, '<> </v#likes> <ann> .'])) };
    await warm(crowd);
    const ask = async (documents: Documents, context?: IQueryContext) => {
      const seen = { capped: undefined, notices: [] };
      const { rows } = await run(documents, 'SELECT (COUNT(*) AS ?n) { ?fan </v#likes> <ann> }', {
        ...seeded,
        onReport: report => (seen.capped = report.cappedSeeds),
        onNotice: notice => notice.startsWith('Rows') && seen.notices.push(notice),
        ...context,
      });
      return { ...rows[0], ...seen };
    };
    expect(await ask(crowd)).toEqual({
      n: '1000',
      capped: true,
      notices: [expect.stringMatching(/at most 1000 documents, and has left out 3 more.*Add --focus/u)],
    });
    expect(await ask(crowd, { within: [`${BASE}late`] })).toEqual({ n: '3', notices: [] });
    expect(await ask({ ...crowd, ann: listing(...fans) })).toEqual({ n: '1003', notices: [] });
  });

  test('needs a cache', async () => {
    await expect(new TinyWeb(web).select(FANS, seeded)).rejects.toThrow('--cache-seeds (cacheSeeds) needs a cache');
  });

  const login = (user: string) => [BASE.replace('//', `//${user}@`) + 'bob'];
  test.each<[string, IQueryContext, IQueryContext]>([
    ['httpAuth', { httpAuth: 'ann:secret' }, { httpAuth: 'ann:guess' }],
    ['a password in a seed', { sources: login('ann:secret') }, { sources: login('ann:guess') }],
    ['a named fetch', { cacheIdentity: 'ann' }, { cacheIdentity: 'bob' }],
  ])('keeps what was read with %s from other identities', async (_, own, other) => {
    const { run, warm } = session();
    const secret = { ...web, bob: `${web.bob} ${listing('diary')}`, diary: '<eve> </v#likes> <ann> .' };
    await warm(secret, { sources: ['bob'], ...own });
    const finds = async (context: IQueryContext) =>
      (await run(web, FANS, { ...seeded, ...context })).order.includes('diary');
    expect([await finds({}), await finds(other), await finds(own)]).toEqual([false, false, true]);
  });

  test('takes a fetch without a name for an unknown identity, which reads but does not write', async () => {
    const { run, warm } = session();
    const notices: string[] = [];
    const unknown = { ...seeded, cacheIdentity: undefined };
    await warm(web, { cacheIdentity: undefined, onNotice: notice => notices.push(notice) });
    expect(notices).toEqual([expect.stringContaining('cacheIdentity')]);
    expect((await run(web, FANS, unknown)).rows).toEqual([]);
    await warm(web);
    expect((await run(web, FANS, unknown)).rows).toEqual([{ n: 'Bob' }]);
  });
});
