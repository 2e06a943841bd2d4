import { documentsWeb, serveWeb } from '@mapless/web';
import { BASE, engine, short, TinyWeb } from '../support/tinyWeb';

const PREFIXES = `BASE <http://web.test/> PREFIX solid: <http://www.w3.org/ns/solid/terms#>
  PREFIX pim: <http://www.w3.org/ns/pim/space#> PREFIX ldp: <http://www.w3.org/ns/ldp#>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX hydra: <http://www.w3.org/ns/hydra/core#>
  PREFIX owl: <http://www.w3.org/2002/07/owl#>\n`;
const SOLID = { follow: ['match', 'solid', 'paging', 'headers', 'see-also'] };

/** The requests, the values of `?x`, the open patterns and the notices. */
async function focused(documents, where, context = {}) {
  const web = new TinyWeb(
    Object.fromEntries(
      Object.entries(documents).map(([url, body]) => [url, typeof body === 'string' ? PREFIXES + body : body]),
    ),
  );
  const notices = [];
  const rows = await web.select(`${PREFIXES} SELECT ?x { ${where} }`, {
    focus: true,
    onNotice: text => notices.push(short(text)),
    ...context,
  });
  return {
    requests: web.requests.toSorted().join(' '),
    x: rows.map(({ x = '-' }) => x).join(' '),
    open: web.report.openPatterns.map(short),
    notices,
  };
}

const PEOPLE = {
  ann: '<ann> <knows> <bob>, <cat> ; <age> 30 ; <id> "1" ; <name> "Ann" .',
  bob: '<bob> a <Person> ; <age> 40 ; <id> "2" ; <name> "Bob" ; <knows> <dan> ; <in> <rome> . <eve> <knows> <fay> .',
  cat: '<cat> a <Cat> ; <age> 3 ; <id> "3" ; <name> "Cat" ; <knows> <eve> ; <in> <oslo> .',
  dan: '<dan> <name> "Dan" ; <age> 40.0 .',
  eve: '<eve> <name> "Eve" .',
  fay: '<fay> <name> "Fay" .',
  'id/2': '<id/2> <score> 7 .',
  rome: '<rome> <name> "Rome" ; <in> <italy> .',
  oslo: '<oslo> <name> "Oslo" .',
  italy: '',
  Person: '<bob> a <Person> .',
};

test.each([
  ['<ann> <knows> ?f . ?f <age> ?a ; <knows>/<name> ?x FILTER(?a > 18)', 'ann bob cat dan', 'Dan'],
  ['VALUES ?id { "2" } BIND(IRI(CONCAT("id/", ?id)) AS ?d) ?d <score> ?x', 'id/2', '7'],
  ['<bob> <in>+ ?x', 'bob italy rome', 'italy rome'],
  ['<bob> <in> ?g GRAPH ?g { ?s <name> ?x }', 'bob rome', 'Rome'],
  ['<bob> <knows> ?x MINUS { <ann> <knows> ?f OPTIONAL { ?f <knows> ?x } }', 'ann bob cat', ''],
])('%s requests %s', async (where, requests, x) => {
  expect(await focused(PEOPLE, where)).toEqual({ requests, x, open: [], notices: [] });
});

test('an equality goes by value', async () => {
  const documents = { a: '<a> <size> 1 . <b> <code> 01 .', b: '<b> <name> "B" .' };
  expect(await focused(documents, '<a> <size> ?n . ?s <code> ?m ; <name> ?x FILTER(?n = ?m)')).toMatchObject({
    x: 'B',
  });
});

test('DESCRIBE reads the documents of its resources', async () => {
  const web = new TinyWeb(PEOPLE);
  expect(await web.triples('DESCRIBE ?f <fay> { <cat> <knows> ?f }', { focus: true })).toEqual([
    'eve name Eve',
    'fay name Fay',
  ]);
  expect(web.requests.toSorted()).toEqual(['cat', 'eve', 'fay']);
});

describe('where the query names no resource', () => {
  test('values start at a class, or in the seed documents if there are any', async () => {
    const where = '?p a <Person> ; <knows>/<name> ?x';
    expect(await focused(PEOPLE, where)).toMatchObject({ requests: 'Person bob dan', x: 'Dan' });
    expect(await focused(PEOPLE, where, { sources: ['bob'] })).toMatchObject({ requests: 'bob dan eve', x: 'Dan' });
  });

  test('and with neither there is no seed', async () => {
    await expect(focused(PEOPLE, '?p <name> ?x')).rejects.toThrow('There is no seed');
  });

  test('a seed is read with its members and pages, and no other container is', async () => {
    const documents = {
      'all/': '<all/> ldp:contains <all/1> ; hydra:next <more> .',
      'all/1': '<all/1#it> <about> <other/> .',
      more: '<more> ldp:contains <all/2> .',
      'all/2': '<all/2> <about> <topic> .',
      'other/': '<other/> ldp:contains <other/1> ; <name> "Other" .',
      topic: '<topic> hydra:next <topic-2> .',
      'topic-2': '<topic> <name> "Topic" .',
    };
    expect(await focused(documents, '?s <about>/<name> ?x', { sources: ['all/'] })).toMatchObject({
      requests: 'all/ all/1 all/2 more other/ topic topic-2',
      x: 'Other Topic',
    });
  });
});

describe('what it cannot know', () => {
  test.each([
    ['?x <knows> <dan>', ['?x <knows> <dan>']],
    ['{ SELECT (MAX(?f) AS ?y) { <ann> <likes> ?f } } ?y <name> ?x', ['?y <name> ?x']],
    ['GRAPH ?g { SELECT (COUNT(*) AS ?x) { <ann> <knows> ?f } }', ['GRAPH ?g']],
    ['VALUES ?c { <italy> } ?c <in>* ?x', ['?c <in>* ?x']],
  ])('%s', async (where, open) => {
    expect(await focused(PEOPLE, where)).toMatchObject({
      open,
      notices: [expect.stringMatching(/^Rows may be missing: \{ .* \} can have .* without --focus.*\.$/u)],
    });
  });

  test('the notice names the pattern at which the gap starts', async () => {
    const { notices } = await focused(PEOPLE, '<ann> <knows> ?f . ?city <name> ?n . ?x <in> ?city');
    expect(short(notices[0])).toMatch(/^Rows may be missing: \{ \?x <in> \?city \} and 1 more can have/u);
  });

  const VOID = 'add --follow +void if the publisher names an index or an endpoint';
  const FILL = 'add --cache WHERE --cache-seeds after a mapless cache fill';
  const SEED = 'give those documents or an endpoint as seeds';
  const FROM_SEED = 'run without --focus, from a seed that leads to them';
  const CACHED = { cache: 'memory', cacheIdentity: 'public' };
  test.each([
    ['?x <knows> <dan>', {}, `${VOID}, or ${FILL}, or ${FROM_SEED}`],
    ['?x <knows> <dan>', { follow: ['none'] }, `${VOID}, or ${FILL}`],
    ['?x <knows> <dan>', { follow: ['+void'] }, `${FILL}, or ${FROM_SEED}`],
    ['?x <knows> <urn:dan>', { sources: ['ann'] }, `${FILL}, or run without --focus`],
    ['?x <knows> <dan>', CACHED, `${VOID}, or add --cache-seeds after a mapless cache fill, or ${FROM_SEED}`],
    ['?x <knows> <dan>', { ...CACHED, cacheSeeds: true }, `${VOID}, or run mapless cache fill`],
    ['?x <name> "Dan"', { sources: ['ann'] }, `${SEED}, or run without --focus`],
    ['?x <name> "Dan"', { sources: ['ann'], ...CACHED, cacheSeeds: true }, SEED],
    ['<bob> <age> ?a . ?x <age> ?a', {}, `${SEED}, or run without --focus`],
    [
      '?x <name> "Dan" . ?y <knows> <dan>',
      { sources: ['ann'] },
      `${VOID}, or ${FILL}, or ${SEED}, or run without --focus`,
    ],
  ])('the advice for %s with %j is only what can help', async (where, context, advice) => {
    const { notices } = await focused(PEOPLE, where, context);
    expect(notices.at(-1).split('To find them, ')[1]).toBe(`${advice}.`);
  });

  test('a LIMIT that is met misses nothing', async () => {
    const web = new TinyWeb(PEOPLE);
    const onNotice = jest.fn();
    await web.select('SELECT * { ?x <knows> <fay> } LIMIT 1', { focus: true, sources: ['bob'], onNotice });
    expect(web.report).toMatchObject({ ended: 'limit', rows: 1 });
    expect(onNotice).not.toHaveBeenCalled();
  });
});

describe('a pod', () => {
  const POD = {
    me: `<me> pim:storage <pod/> ; solid:publicTypeIndex <index> ; pim:preferencesFile <prefs> ; <knows> <you> .`,
    prefs: '<me> solid:privateTypeIndex <private> .',
    index:
      '[] solid:forClass <Post> ; solid:instanceContainer <pod/posts/> . [] solid:forClass <Task> ; solid:instance <tasks> .',
    private: '[] solid:forClass <Note> ; solid:instance <pod/notes> .',
    'pod/': '<pod/> ldp:contains <pod/posts/>, <pod/notes>, <pod/photo> .',
    'pod/posts/': '<pod/posts/> ldp:contains <pod/posts/1> .',
    'pod/posts/1': '<pod/posts/1> a <Post> ; <by> <me> ; rdfs:seeAlso <forum> .',
    'pod/notes': '<pod/notes> a <Note> ; <by> <me> .',
    'pod/photo': '<pod/photo> a <Photo> ; <by> <me> .',
    tasks: '<tasks> a <Task> ; <by> <me> .',
    forum: '<forum> <holds> <pod/posts/1> .',
    you: '<you> pim:storage <yours/> ; rdfs:seeAlso <extended> .',
    extended: '<you> <name> "You" .',
  };
  const WHOLE = 'index me pod/ pod/notes pod/photo pod/posts/ pod/posts/1 prefs private tasks';

  test.each([
    ['<me> <knows>/<name> ?x', 'extended me you', 'You'],
    ['?x <by> <me> ; a <Post>', 'index me pod/posts/ pod/posts/1 prefs private', 'pod/posts/1'],
    ['?x <by> <me> ; a <Note>', 'index me pod/notes prefs private', 'pod/notes'],
    ['?x <by> <me> { ?x a <Note> } UNION { ?x a <Task> }', 'index me pod/notes prefs private tasks', 'pod/notes tasks'],
    ['?x <by> <me> ; a ?c FILTER(?c IN (<Note>, <Task>))', 'index me pod/notes prefs private tasks', 'pod/notes tasks'],
    ['?p <by> <me> ; a <Post> . ?x <holds> ?p', 'forum index me pod/posts/ pod/posts/1 prefs private', 'forum'],
    ['?x <by> <me> ; a <Photo>', WHOLE, 'pod/photo'],
    ['?x <by> <me> { ?x a <Note> } UNION { ?x a <Photo> }', WHOLE, 'pod/notes pod/photo'],
    ['?x <by> <me> MINUS { ?x a <Post> }', WHOLE, 'pod/notes pod/photo tasks'],
  ])('%s requests %s', async (where, requests, x) => {
    expect(await focused(POD, where, SOLID)).toMatchObject({ requests, x });
  });

  test('is walked whole without pruning', async () => {
    expect(await focused(POD, '?x <by> <me> ; a <Post>', { ...SOLID, prune: false })).toMatchObject({
      requests: WHOLE,
    });
  });

  test('is walked if its index is gone, or out of bounds', async () => {
    const documents = {
      ...POD,
      me: '<me> pim:storage <pod/> ; solid:publicTypeIndex <gone>, <http://far.test/index> .',
    };
    expect(await focused(documents, '?x <by> <me> ; a <Post>', { ...SOLID, within: [BASE] })).toMatchObject({
      x: 'pod/posts/1',
    });
  });

  test("is found through the server's description of it", async () => {
    const link = '<about>; rel="http://www.w3.org/ns/solid/terms#storageDescription"';
    const documents = {
      ...POD,
      me: { body: `${PREFIXES} <me> solid:oidcIssuer <idp> .`, headers: { link } },
      about: '<pod/> a pim:Storage .',
    };
    expect(await focused(documents, '?x <by> <me> ; a <Note>', SOLID)).toMatchObject({ x: 'pod/notes' });
  });
});

test('headers lead on from the document of a value, and a predicate of the user from any value', async () => {
  const documents = {
    old: { redirect: 'a' },
    a: { body: '<old> <same> <b> .', headers: { link: '<meta>; rel=describedby' } },
    meta: { body: '<old> <name> "meta" .', headers: { link: '<meta-meta>; rel=describedby' } },
    b: '<old> <name> "b" .',
  };
  expect(await focused(documents, '<old> <name> ?x', { ...SOLID, followPredicate: [`${BASE}same`] })).toMatchObject({
    requests: 'a b meta old',
    x: 'b meta',
  });
});

test('a binary member is not requested', async () => {
  const documents = {
    'c/': '<c/> ldp:contains <c/1>, <c/2> . <c/2> a ldp:NonRDFSource .',
    'c/1': '<c/1> <name> "1" .',
  };
  expect(await focused(documents, '<c/> ldp:contains/<name> ?x')).toMatchObject({ requests: 'c/ c/1', x: '1' });
});

test('bounds hold', async () => {
  const where = '<ann> <knows>+ ?x';
  expect(await focused(PEOPLE, where, { maxDepth: 1 })).toMatchObject({ requests: 'ann bob cat' });
  expect(await focused(PEOPLE, where, { within: [`${BASE}b`] })).toMatchObject({ requests: 'ann bob' });
  expect(await focused(PEOPLE, where, { follow: ['none'] })).toMatchObject({ requests: 'ann' });
  await expect(focused(PEOPLE, '<gone> <knows> ?x')).rejects.toThrow('The only seed failed');
});

test('entailed triples give values, and a transitive predicate is followed to its end', async () => {
  const documents = {
    ...PEOPLE,
    in: '<in> a owl:TransitiveProperty ; rdfs:subPropertyOf <near> .',
    italy: '<italy> <in> <europe> .',
    europe: '<europe> <name> "Europe" .',
  };
  expect(await focused(documents, '<bob> <near>/<name> ?x', { entailment: 'rdfs' })).toMatchObject({ x: 'Rome' });
  expect(await focused(documents, '<bob> <near> ?x', { entailment: 'owl' })).toMatchObject({ x: 'europe italy rome' });
});

test('a row comes while other demands wait', async () => {
  const web = new TinyWeb(PEOPLE, ['cat']);
  const next = await web.stream('SELECT ?x { <ann> <knows>/<knows>/<name> ?x }', { focus: true });
  expect(await next()).toEqual({ x: 'Dan' });
  web.release('cat');
  expect([await next(), await next()]).toEqual([{ x: 'Eve' }, undefined]);
});

test('an IRI that is computed from a public document reaches no private address', async () => {
  const server = await serveWeb(documentsWeb({ secret: '<secret> <name> "secret" .' }));
  try {
    const web = new TinyWeb({ a: `<a> <text> "${server.url}secret" .` });
    await web.select('SELECT ?x { <a> <text> ?text BIND(IRI(?text) AS ?d) ?d <name> ?x }', { focus: true });
    expect(web.requests).toEqual(['a']);
    expect(web.report.failures).toEqual([{ url: `${server.url}secret`, reason: expect.stringContaining('private') }]);
  } finally {
    await server.close();
  }
});

test('the explanation shows how the values flow', async () => {
  const query = 'SELECT * { <ann> <knows> ?f . ?f <age> ?a FILTER(?a > 18) ?post <by> ?f }';
  const { data } = await engine.explain(query, { focus: true, baseIRI: BASE }, 'physical-json');
  expect(data.demands.map(({ step, rule }) => short(`${step}: ${rule}`))).toEqual([
    '<ann> <knows> ?f: from <ann>',
    '?f <age> ?a: as a test, from ?f',
    'FILTER(?a > 18): as a test of ?f',
    '?post <by> ?f: backwards from ?f',
  ]);
});

test('a query that is too large to trace is refused', async () => {
  const chain = Array.from({ length: 400 }, (_, at) => `?v${at} <p> ?v${at + 1} .`).join(' ');
  await expect(focused(PEOPLE, chain, { sources: ['ann'] })).rejects.toThrow('--focus cannot trace');
});

describe('the default walk', () => {
  const ring = size =>
    Object.fromEntries(
      Array.from({ length: size }, (_, at) => [`n${at}`, `<n${at}> <next> <n${(at + 1) % size}> ; <id> ${at} .`]),
    );
  async function notices(where, size = 400, context = {}) {
    const said = [];
    const web = new TinyWeb(ring(size));
    await web.select(`SELECT * { ${where} }`, { onNotice: text => said.push(text), ...context });
    expect(web.report).toMatchObject({ documents: size });
    expect(web.report).not.toHaveProperty('openPatterns');
    return said;
  }

  test('hints once at what focus would spare', async () => {
    expect(await notices('<n0> <next> ?a . ?a <next> ?b')).toEqual([
      '--focus would have spared 198 of the 200 documents so far.',
    ]);
  });

  test('judges by its first 500 documents', async () => {
    const first = count =>
      `VALUES ?a { ${Array.from({ length: count }, (_, at) => `<n${at}>`).join(' ')} } ?a <next> ?b . ?b <next> ?c`;
    expect(await notices(first(99), 700)).toEqual([expect.stringMatching(/spared 300 of the 400 documents/u)]);
    expect(await notices(first(149), 700)).toEqual([]);
  });

  test('gives no hint under cacheSeeds, whose documents focus may want too', async () => {
    const context = { cache: 'memory', cacheIdentity: 'ring', cacheSeeds: true };
    expect(await notices('<n0> <next> ?a . ?a <next> ?b', 400, context)).toEqual([]);
  });

  test('gives no hint where every document is in demand', async () => {
    expect(await notices('<n0> <next>+/<id> ?id')).toEqual([]);
  });
});
