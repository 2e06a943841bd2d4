// An endpoint that is too large to be asked for everything at once.
import { MockEndpoint, times } from '../support/mockEndpoint';
import { BASE } from '../support/tinyWeb';

const LABELS = times(300, at => `<urn:t${at}> <label> "L${at}" ; <size> ${at} .`);
const SOURCE = { sources: [`sparql@${BASE}sparql`] };
const COUNT = 'SELECT (COUNT(*) AS ?n)';
const TIMEOUT = () => new Response('java.util.concurrent.TimeoutException', { status: 500 });
const valuesIn = query => query.split('urn:t').length - 1;
const reasonsOf = server => server.web.report.failures.map(({ reason }) => reason);

/** An endpoint whose answers are edited on their way. `edit` gets the rows, and gives the response's headers. */
function editing(turtle, edit, editQuery = String) {
  const answers = query => {
    const json = JSON.parse(server.store.query(editQuery(query), { results_format: 'json' }));
    const headers = json.results && edit(json.results.bindings, query);
    return Response.json(json, { headers: { ...headers } });
  };
  const server = new MockEndpoint(turtle, {}, { answers });
  return server;
}

describe('constants', () => {
  test.each([
    ['?s ?p ?x FILTER(?s = <urn:t250>)', '250 L250', 2],
    ['?s <label> ?x FILTER(sameTerm(<urn:t1>, ?s) || ?s IN (<urn:t2>))', 'L1 L2', 2],
    ['?s <label> ?x ; <size> ?n VALUES ?s { <urn:t7> "no subject" }', 'L7', 2],
    ['BIND(<urn:t7> AS ?s) ?s <label> ?x', 'L7', 1],
    ['?x <label> ?l FILTER(?l = "L7")', 'urn:t7', 1],
    ['?x <size> ?n FILTER(?n = 7.0)', 'urn:t7', 1],
    ['VALUES ?s { <urn:t7> } OPTIONAL { ?s <label> ?x } FILTER NOT EXISTS { ?s <size> 8 }', 'L7', 1],
    ['VALUES ?s { <urn:t7> } { SELECT ?s (MAX(?n) AS ?x) { ?s <size> ?n } GROUP BY ?s }', '7', 1],
    ['?s <label> ?x VALUES ?s { }', '', 0],
    ['VALUES ?s { <urn:t7> } { SELECT ?s ?x { ?s <size> ?x } ORDER BY ?x LIMIT 7 }', '', 300],
    ['VALUES ?s { <urn:t7> } { SELECT (COUNT(*) AS ?x) { ?s <size> ?n } }', '300', 300],
    ['VALUES ?s { <urn:t7> UNDEF } ?s <size> ?x FILTER(?x > 298)', '299', 300],
    ['OPTIONAL { ?x <size> ?n } VALUES ?x { <urn:none> }', '', 300],
  ])('%s gives "%s" from %d triples', async (where, x, triples) => {
    const server = new MockEndpoint(LABELS);
    const rows = await server.select(`SELECT ?x { ${where} }`, SOURCE);
    expect([rows.map(row => row.x).join(' '), server.rows - Number(where.includes('"L7"'))]).toEqual([x, triples]);
  });

  test('go in batches', async () => {
    const server = new MockEndpoint(LABELS);
    await server.select(`${COUNT} { ?s <label> ?l VALUES ?s { ${times(250, at => `<urn:t${at}>`)} } }`, SOURCE);
    expect([server.queries.map(valuesIn).sort(), server.rows]).toEqual([[100, 100, 50], 250]);
  });

  test.each([{ prune: false }, { entailment: 'rdfs' }])('are not sent with %j', async context => {
    const server = new MockEndpoint(LABELS);
    await server.select('SELECT * { ?s <label> ?l FILTER(?s = <urn:t7>) }', { ...SOURCE, ...context });
    expect(server.rows).toBe(300);
  });
});

describe('pages', () => {
  test('end when a LIMIT is met', async () => {
    const server = new MockEndpoint(LABELS, {}, { answers: query => !query.includes('LIMIT') && TIMEOUT() });
    expect(await server.select('SELECT * { ?s ?p ?o } LIMIT 3', SOURCE)).toHaveLength(3);
    expect([server.queries.length, server.rows]).toEqual([1, 100]);
  });

  test.each([1, 2, 7])('bring all rows past a cap of %d', async cap => {
    const server = new MockEndpoint(
      times(7, at => `<urn:t${at}> <label> "L" ; <size> 1 .`),
      {},
      { cap },
    );
    expect(await server.select(`${COUNT} { ?s <label> ?l ; <size> ?n0 }`, SOURCE)).toEqual([{ n: '7' }]);
    expect(reasonsOf(server)).toEqual([]);
  });

  test('go on after a round number of rows, where a server may have cut them in silence', async () => {
    const server = editing(
      times(1100, at => `<urn:t${at}> <size> 1 .`),
      rows => void rows.splice(1000),
    );
    expect(await server.select(`${COUNT} { ?s <size> ?o }`, SOURCE)).toEqual([{ n: '1100' }]);
  });

  test('are sorted if the order changes, and are a failure in part if that does not help', async () => {
    const cap = rows => rows.splice(120).length > 0 && { 'x-sparql-maxrows': '120' };
    const turning = query =>
      query.includes('OFFSET') && !query.includes('ORDER') ? query.replace('LIMIT', 'ORDER BY DESC(?o0) LIMIT') : query;
    const unordered = editing(LABELS, cap, turning);
    expect(await unordered.select(`${COUNT} { ?s <size> ?o }`, SOURCE)).toEqual([{ n: '300' }]);
    expect(reasonsOf(unordered)).toEqual([]);

    const withoutOffset = editing(LABELS, cap, query => query.replace(/OFFSET \d+/u, ''));
    await withoutOffset.select(`${COUNT} { ?s <size> ?o }`, SOURCE);
    expect(reasonsOf(withoutOffset)).toEqual([expect.stringContaining('change their order')]);
  });

  const places = count =>
    `${times(40, at => `<urn:t${at}> <at> <urn:home> .`)} ${times(count, at => `<urn:t${at}> <at> [ <lat> ${at} ] .`)}`;
  const PLACES = 'SELECT (COUNT(*) AS ?all) (COUNT(?l) AS ?joined) { ?s <at> ?place OPTIONAL { ?place <lat> ?l } }';

  test('leave the triples with blank nodes to one request, so that those count once and join', async () => {
    const server = new MockEndpoint(places(5), {}, { cap: 12 });
    expect(await server.select(PLACES, SOURCE)).toEqual([{ all: '45', joined: '5' }]);
    expect(reasonsOf(server)).toEqual([]);
  });

  test('are a failure in part if those triples do not fit in one answer', async () => {
    const server = new MockEndpoint(places(10), {}, { cap: 12 });
    await server.select(PLACES, SOURCE);
    expect(reasonsOf(server)).toEqual([expect.stringContaining('blank nodes cannot be read in pages')]);
  });
});

describe.each([false, true])('named graphs, with focus: %s', focus => {
  const GRAPHS = '<urn:a> <n> "default" . <urn:g1> { <urn:a> <n> "A" ; <at> [ <n> "B" ] } <urn:g2> { <urn:a> <n> "C" }';

  test.each([
    ['{ GRAPH ?g { <urn:a> <n> ?n } }', 'urn:g1 A, urn:g2 C'],
    ['{ GRAPH <urn:g1> { ?s <n> ?n } }', 'A, B'],
    ['{ GRAPH ?g { <urn:a> <at> ?place . ?place <n> ?n } }', 'urn:g1 B'],
    ['{ VALUES ?g { <urn:g2> <urn:none> } GRAPH ?g { OPTIONAL { ?s <none> ?n } } }', 'urn:g2'],
    ['{ <urn:a> <n> ?n GRAPH ?g { <urn:a> <n> "C" } }', 'urn:g2 default'],
    ['FROM <urn:g1> { <urn:a> <at>?/<n> ?n }', 'A, B'],
    ['FROM <urn:g1> FROM <urn:g2> { <urn:a> <n> ?n }', 'A, C'],
    ['FROM NAMED <urn:g2> { { <urn:a> <n> ?n } UNION { GRAPH ?g { <urn:a> <n> ?n } } }', 'urn:g2 C'],
  ])('SELECT ?g ?n %s gives %s', async (rest, expected) => {
    const rows = await new MockEndpoint(GRAPHS).select(`SELECT ?g ?n ${rest}`, { ...SOURCE, focus });
    expect(rows.map(({ g, n }) => [g, n].filter(Boolean).join(' ')).join(', ')).toBe(expected);
  });

  test('FROM with a pattern that nothing leads to gives its rows, or says that it cannot', async () => {
    const server = new MockEndpoint(GRAPHS);
    const rows = await server.select('SELECT ?n FROM <urn:g2> { ?s <n> ?n }', { ...SOURCE, focus });
    expect([rows, server.web.report.openPatterns?.length]).toEqual(focus ? [[], 1] : [[{ n: 'C' }], undefined]);
  });

  test('a server that refuses GRAPH still gives its default graph', async () => {
    const answers = query => query.includes('GRAPH') && new Response('No quads here', { status: 400 });
    const server = new MockEndpoint(GRAPHS, {}, { answers });
    const query = 'SELECT ?n { <urn:a> <n> ?n OPTIONAL { GRAPH ?g { <urn:a> <n> ?m } } }';
    expect(await server.select(query, { ...SOURCE, focus })).toEqual([{ n: 'default' }]);
    expect(reasonsOf(server)).toEqual([expect.stringContaining('No quads here')]);
  });
});

describe('a batch that times out', () => {
  const LIKES = { me: times(100, at => `<me> <likes> <urn:t${at}> .`) };
  const WAYS = [
    ['<me> <likes> ?t SERVICE <sparql> { ?t <label> ?l }', { sources: ['me'] }],
    ['<me> <likes> ?t . ?t <label> ?l', { sources: ['me', ...SOURCE.sources], focus: true }],
    [`?t <label> ?l VALUES ?t { ${times(100, at => `<urn:t${at}>`)} }`, SOURCE],
  ];

  describe.each([
    ['an exception', TIMEOUT],
    ['504', () => new Response('', { status: 504 })],
    ['an answer that breaks off', () => new Response('{ "results": { "bindings": [')],
    [
      'a part of the answer',
      () => Response.json({ results: { bindings: [] } }, { headers: { 'x-sql-state': 'S1TAT' } }),
    ],
  ])('with %s', (_, timeout) => {
    test.each(WAYS)('is halved, in way %#', async (where, context) => {
      const server = new MockEndpoint(LABELS, LIKES, { answers: query => valuesIn(query) > 30 && timeout() });
      expect(await server.select(`${COUNT} { ${where} }`, context)).toEqual([{ n: '100' }]);
      expect([server.rows, reasonsOf(server)]).toEqual([100, []]);
    });
  });

  test.each(WAYS.slice(1))('costs only the value that is too much, in way %#', async (where, context) => {
    const server = new MockEndpoint(LABELS, LIKES, { answers: query => query.includes('<urn:t0>') && TIMEOUT() });
    expect(await server.select(`${COUNT} { ${where} }`, context)).toEqual([{ n: '99' }]);
    expect(reasonsOf(server)).toEqual([expect.stringContaining('TimeoutException')]);
  });

  test.each(WAYS)('is soon given up where every request times out, in way %#', async (where, context) => {
    const server = new MockEndpoint(LABELS, LIKES, { answers: query => valuesIn(query) > 0 && TIMEOUT() });
    const reasons = await server.select(`${COUNT} { ${where} }`, context).then(
      () => reasonsOf(server),
      ({ message }) => [message],
    );
    expect(reasons[0]).toContain('TimeoutException');
    expect(server.queries.length).toBeLessThan(80);
  });
});
