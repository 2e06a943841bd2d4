import { ChangingWeb } from '../support/ChangingWeb';
import { changeOf, closedAfterTest, closeLiveQueries, nextAnswer, until, watching } from '../support/liveQueries';
import { MockEndpoint } from '../support/mockEndpoint';
import { BASE, engine, rowOf, short } from '../support/tinyWeb';

afterEach(closeLiveQueries);

const NAMES = 'SELECT ?name { </a> </knows>+ ?x . ?x </name> ?name }';
const friends = () =>
  new ChangingWeb({ a: '</a> </knows> </b>, </c> .', b: '</b> </name> "B" .', c: '</c> </name> "C" .' });

describe('links', () => {
  test('a new link brings its documents in, and a cut one takes a whole cycle out', async () => {
    const web = friends();
    const { told, after } = await watching(web, NAMES);
    expect(told).toEqual(['+B +C']);
    const cycle = { d: '</d> </name> "D" ; </knows> </e> .', e: '</e> </name> "E" ; </knows> </d> .' };
    expect(await after({ ...cycle, c: '</c> </name> "C" ; </knows> </d> .' })).toBe('+D +E');
    expect(await after({ c: '</c> </name> "C" .' })).toBe('-D -E');
    await after({});
    expect(web.requests.sort()).toEqual(['a 304', 'b 304', 'c 304']);
  });

  test.each([401, 403, 404, 410])('%i takes the triples out until the link is alive again', async status => {
    const { after } = await watching(friends(), NAMES);
    expect(await after({ b: { status } })).toBe('-B');
    expect(await after({ b: '</b> </name> "Bea" .' })).toBe('+Bea');
  });

  test('the only seed can go and come back, but has to be there at the start', async () => {
    const web = friends();
    const { after } = await watching(web, 'SELECT (COUNT(*) AS ?n) { </a> </knows> ?x }');
    expect(await after({ a: undefined })).toBe('+0 -2');
    const { live } = await watching(web, NAMES);
    expect(live.current).toMatchObject({ status: 'failed', error: { message: expect.stringMatching(/only seed/u) } });
    expect(await after({ a: '</a> </knows> </b> .' })).toBe('+1 -0');
  });

  test('a redirect can move', async () => {
    const web = friends();
    web.change({ b: { redirect: '/old' }, old: '</b> </name> "Old" .', new: '</b> </name> "New" .' });
    const { after } = await watching(web, NAMES);
    expect(await after({ b: { redirect: '/new' } })).toBe('+New -Old');
  });
});

describe('failures', () => {
  test.each([{ status: 500 }, { status: 400 }, { status: 429 }, 'This is no Turtle'])(
    '%j keeps the last copy, and makes the status stale',
    async b => {
      const { live, after } = await watching(friends(), NAMES, { onFailure: () => undefined });
      expect(await after({ b })).toBe('stale');
      expect(live.current.report.failures).toMatchObject([{ url: `${BASE}b` }]);
      expect(await after({ c: '</c> </name> "Cem" .' })).toBe('+Cem -C stale');
      expect(await after({ b: '</b> </name> "B" .' })).toBe('');
      expect(live.current).toMatchObject({ status: 'live', report: { failures: [] } });
    },
  );

  test('a link that has never answered makes the status stale, but a dead one does not', async () => {
    const web = friends();
    web.change({ b: { status: 500 } });
    const { live, told, after } = await watching(web, NAMES);
    expect(told).toEqual(['+C stale']);
    await after({ b: undefined });
    expect(live.current.status).toBe('live');
  });

  test('under strict, a dead link fails the query', async () => {
    const { after } = await watching(friends(), NAMES, { strict: true });
    expect(await after({ b: { status: 500 } })).toBe('stale');
    expect(await after({ b: undefined })).toBe('failed');
  });

  test.each([
    ['SELECT {', {}, /line 1/iu],
    [NAMES, { poll: 0 }, /--poll takes a number/u],
    [NAMES, { revalidate: 'rows' }, /cannot be rows in a live query/u],
    [NAMES, { offline: true }, /--offline cannot be used in a live query/u],
    ['INSERT DATA { </a> </b> </c> }', { write: true }, /cannot be an update/u],
  ])('%s with %j fails without a request', async (query, context, message) => {
    const web = friends();
    const { live } = await watching(web, query, context);
    expect([live.current.status, web.requests]).toEqual(['failed', []]);
    expect(live.current.error.message).toMatch(message);
  });
});

describe('a row that has not changed is not told again', () => {
  test('it keeps its object and its place, and duplicates count', async () => {
    const { live, after } = await watching(friends(), NAMES);
    const { rows } = live.current;
    expect(await after({ a: '</a> </knows> </d>, </c>, </b> .', d: '</d> </name> "B" .' })).toBe('+B');
    expect(live.current.rows.map(row => rows.indexOf(row))).toEqual([0, 1, -1]);
  });

  test('a new order alone is a change', async () => {
    const web = new ChangingWeb({ a: '</x> </rank> 1 . </y> </rank> 2 .' });
    const { live, told, after } = await watching(web, 'SELECT ?s { ?s </rank> ?r } ORDER BY ?r');
    await after({ a: '</x> </rank> 3 . </y> </rank> 2 .' });
    expect([told, live.current.rows.map(rowOf)]).toEqual([
      ['+x +y', ''],
      [{ s: 'y' }, { s: 'x' }],
    ]);
  });

  test('a blank node keeps its label when another comes before it, and when it is edited', async () => {
    const web = new ChangingWeb({ a: '</a> </has> [ </name> "A" ; </age> 1 ], [ </name> "B" ; </age> 2 ] .' });
    const { live, after } = await watching(web, 'SELECT ?name ?b { ?b </name> ?name }');
    const a = '</a> </has> [ </name> "N" ], [ </name> "B" ; </age> 3 ], [ </name> "A" ; </age> 1 ] .';
    expect(await after({ a })).toMatch(/^\+N,\w+$/u);
    expect(new Set(live.current.rows.map(row => row.get('b').value)).size).toBe(3);
  });

  test('so does one that the query makes', async () => {
    const { after } = await watching(friends(), 'SELECT ?name (BNODE() AS ?b) { </a> </knows>/</name> ?name }');
    expect(await after({ b: '</b> </name> "A", "B" .' })).toMatch(/^\+A,\w+$/u);
  });

  test('ties under ORDER BY stay', async () => {
    const web = new ChangingWeb({ a: '</x> </rank> 1 . </y> </rank> 1 . </z> </rank> 1 .' });
    const { after } = await watching(web, 'SELECT ?s { ?s </rank> ?r } ORDER BY ?r LIMIT 2');
    expect(await after({ a: '</z> </rank> 1 . </y> </rank> 1 . </x> </rank> 1 . </w> </rank> 2 .' })).toBe('');
  });

  test.each(['LIMIT 2', 'LIMIT 2 OFFSET 1'])('%s keeps its rows while they are true', async slice => {
    const web = new ChangingWeb({ a: '</a> </n> 1, 2, 3, 4 .' });
    const { live, after } = await watching(web, `SELECT ?n { </a> </n> ?n } ${slice}`);
    const [one, other] = live.current.rows.map(row => row.get('n').value);
    expect(await after({ a: '</a> </n> 9, 8, 7, 4, 3, 2, 1 .' })).toBe('');
    expect(await after({ a: `</a> </n> 9, 8, ${other} .` })).toMatch(new RegExp(`^\\+[89] -${one}$`, 'u'));
  });

  test('a LIMIT that the copies meet follows no further link', async () => {
    const web = new ChangingWeb({ a: '</a> </name> "A" ; </knows> </b> .', b: '</b> </name> "B" .' });
    const { live, after } = await watching(web, 'SELECT ?name { </a> </knows>* ?x . ?x </name> ?name } LIMIT 1');
    expect(await after({ a: '</a> </knows> </c>, </b> ; </name> "A" .' })).toBe('');
    expect([web.requests, live.current.report.ended]).toEqual([['a 200'], 'limit']);
    expect(await after({ a: '</a> </knows> </b> .' })).toBe('+B -A');
  });

  test("a subquery's LIMIT does not depend on the order of the triples", async () => {
    const web = new ChangingWeb({ a: '</a> </n> 1, 2, 3 .' });
    const { after } = await watching(web, 'SELECT ?n { { SELECT ?n { </a> </n> ?n } LIMIT 1 } }');
    expect(await after({ a: '</a> </n> 4, 3, 2, 1 .' })).toBe('');
  });
});

describe('query forms', () => {
  test('ASK has one empty row while it is true', async () => {
    const { live, after } = await watching(friends(), 'ASK { </a> </knows>/</name> "Bea" }');
    expect(live.current).toMatchObject({ type: 'boolean', rows: [] });
    expect(await after({ b: '</b> </name> "Bea" .' })).toBe('+');
    expect(await after({ c: '</c> </name> "Bea" .' })).toBe('');
    expect(await after({ a: '' })).toBe('-');
  });

  test.each([
    ['CONSTRUCT { ?x </card> [ </says> ?name ] } { </a> </knows> ?x . ?x </name> ?name }', ['says']],
    ['DESCRIBE ?x { </a> </knows> ?x }', ['name']],
  ])('the rows of %s are quads', async (query, predicates) => {
    const web = friends();
    const live = closedAfterTest(web.engine.watch(query, web.context({})));
    await until(live);
    web.change({ b: '</b> </name> "Bea" .' });
    await live.refresh();
    const { type, added, removed } = live.current;
    expect([type, added.map(({ predicate }) => short(predicate.value))]).toEqual(['quads', predicates]);
    expect([...added, ...removed].map(({ object }) => object.value)).toEqual(['Bea', 'B']);
  });

  test('parameters hold in every run', async () => {
    const query = 'SELECT ?x { </a> </knows> ?x . ?x </name> ?name }';
    const { live, after } = await watching(friends(), query, { initialBindings: { name: 'B' } });
    expect(await after({ c: '</c> </name> "B" .' })).toBe('+c');
    expect(live.current.variables.map(({ value }) => value)).toEqual(['x']);
  });
});

describe('an edit needs a run', () => {
  const runsAfter = async (b, context = {}) => {
    const web = friends();
    await (await watching(web, NAMES, context)).after({ b });
    return web.reports.length - 1;
  };

  test('not if it touches no pattern and no link', async () => {
    expect(await runsAfter('[] </likes> </z> . </b> </name> "B" ; </age> 3 .')).toBe(0);
  });

  test.each([
    ['a rule follows', '</b> </name> "B" ; </likes> </z> .', { follow: ['all'] }],
    ['a header links to', { body: '</b> </name> "B".', headers: { link: '</z>; rel="next"' } }, {}],
    ['a reasoner reads', '</b> </name> "B" ; </age> 3 .', { entailment: 'rdfs' }],
  ])('if it adds what %s', async (_, b, context) => {
    expect(await runsAfter(b, context)).toBe(1);
  });
});

describe('endpoints', () => {
  test.each([
    ['a source', 'SELECT ?name ?b { ?b </name> ?name }', { sources: [`sparql@${BASE}sparql`] }],
    ['SERVICE', 'SELECT ?name ?b { SERVICE </sparql> { ?b </name> ?name } }', {}],
  ])('%s is asked again at each poll, and its last answer outlasts an error', async (_, query, context) => {
    let isDown = false;
    const answers = () => isDown && new Response('Down', { status: 500 });
    const endpoint = new MockEndpoint('[] </name> "A" .', {}, { answers });
    const live = closedAfterTest(engine.watch(query, endpoint.context({ ...context, poll: 0.02 })));
    await until(live);
    endpoint.store.update(`INSERT DATA { [] <${BASE}name> "B" }`);
    expect(changeOf(await nextAnswer(live))).toMatch(/^\+B,\w+$/u);
    isDown = true;
    expect(changeOf(await nextAnswer(live))).toBe('stale');
    isDown = false;
    expect(changeOf(await nextAnswer(live))).toBe('');
  });
});
