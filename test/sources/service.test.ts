import { MockEndpoint, times } from '../support/mockEndpoint';
import { BASE, engine } from '../support/tinyWeb';

const SHELF = times(300, at => `<urn:book:${at}> <title> "Book ${at}" .`);
const READER = { me: '<me> <reads> <urn:book:250> ; <number> 250 ; <asks> <sparql> ; <quotes> "Book 250" .' };
const TITLE = 'SERVICE <sparql> { ?b <title> ?t }';
const FOUND = [{ t: 'Book 250' }];
const shelf = habits => new MockEndpoint(SHELF, READER, { cap: 50, ...habits });
const refusal = (status, text = '', headers = {}) => new Response(text, { status, headers });

describe.each(['symmetric-hash', 'separated', 'iterator'])('with %s, the values are sent', join => {
  test.each([
    `<me> <number> ?n BIND(IRI(CONCAT("urn:book:", STR(?n))) AS ?b) ${TITLE}`,
    `<me> <number> ?n OPTIONAL { <me> <reads> ?b } ${TITLE}`,
    '<me> <reads> ?b SERVICE SILENT <sparql> { ?b <title> ?t }',
    '<me> <reads> ?b SERVICE <sparql> { { ?b <title> ?t } UNION { ?b <name> ?t } }',
    '<me> <reads> ?b SERVICE <sparql> { SELECT ?b (MIN(?x) AS ?t) { ?b <title> ?x } GROUP BY ?b }',
    '<me> <reads> ?b ; <asks> ?e SERVICE ?e { ?b <title> ?t }',
    'VALUES (?e ?b) { (<sparql> <urn:book:250>) } SERVICE ?e { ?b <title> ?t }',
    `<me> <reads> ?b { ${TITLE} } UNION { SERVICE <sparql> { ?b <name> ?t } }`,
    `<me> <reads> ?b OPTIONAL { ${TITLE} }`,
    `<me> <quotes> ?t FILTER EXISTS { ${TITLE} }`,
  ])('in %s', async pattern => {
    const server = shelf();
    expect(await server.select(`SELECT ?t { ${pattern} }`, { join })).toEqual(FOUND);
    expect(server.rows).toBeLessThan(3);
  });
});

test('a solution without a value gets all rows, and no row comes twice', async () => {
  const server = new MockEndpoint('<urn:a> <title> "A" . <urn:b> <title> "B" .', { me: '<me> <code> "urn:a", 7 .' });
  const rows = await server.select(`SELECT ?c ?t { <me> <code> ?c BIND(IRI(?c) AS ?b) ${TITLE} }`);
  expect(rows.map(({ c, t }) => c + t)).toEqual(['7A', '7B', 'urn:aA']);
});

test('no value goes into a subquery with LIMIT', async () => {
  const query = 'SELECT ?t { <me> <reads> ?b SERVICE <sparql> { SELECT * { ?b <title> ?t } ORDER BY ?t LIMIT 2 } }';
  const server = shelf();
  expect(await server.select(query)).toEqual([]);
  expect(server.queries.join()).not.toContain('VALUES');
});

describe('a server that', () => {
  const QUERY = `SELECT ?t { <me> <reads> ?b ${TITLE} }`;
  test.each([
    ['has only XML', { xml: true }],
    ['takes only POST', { answers: (_, { method }) => method === 'GET' && refusal(405) }],
    [
      'takes only a direct POST',
      { answers: (_, { headers }) => !headers.get('content-type')?.endsWith('query') && refusal(415) },
    ],
  ])('%s is asked', async (_, habits) => {
    expect(await shelf(habits).select(QUERY)).toEqual(FOUND);
  });

  test('answers 405 with Retry-After is asked again in the same way', async () => {
    const methods = [];
    const server = shelf({
      answers: (_, { method }) => methods.push(method) === 1 && refusal(405, '', { 'retry-after': '0' }),
    });
    expect(await server.select(QUERY)).toEqual(FOUND);
    expect(methods).toEqual(['GET', 'GET']);
  });

  test.each([
    ['cuts its answers', { cap: 7 }],
    ['refuses long requests', { answers: query => query.length > 300 && refusal(413) }],
  ])('%s is asked about fewer values', async (_, habits) => {
    const server = new MockEndpoint(SHELF, { me: times(120, at => `<me> <reads> <urn:book:${at}> .`) }, habits);
    expect(await server.select(QUERY)).toHaveLength(120);
  });

  test.each([
    ['Error SP031: no function f', 'Error SP031: no function f'],
    ['<html><head><title>x</title></head><body><h1>Over quota</h1></body></html>', 'Over quota'],
    [
      'SPARQL-QUERY: queryStr=SELECT\njava.util.TimeoutException: too slow\n\tat Some.method',
      'java.util.TimeoutException: too slow',
    ],
  ])('explains its refusal is quoted: %j', async (text, quoted) => {
    const error = await shelf({ answers: () => refusal(400, text) })
      .select(QUERY)
      .catch(cause => cause);
    expect(error.message).toBe(`SERVICE <${BASE}sparql> failed: 400: ${quoted}`);
  });

  test.each(['{"head":{},"results":{"bindings":[ java.lang.Error', '<sparql><results><result>'])(
    'breaks off with %j fails',
    async text => {
      await expect(shelf({ answers: () => new Response(text) }).select(QUERY)).rejects.toThrow('damaged or cut short');
    },
  );

  test('writes CDATA and a bad IRI gives the good rows, with a warning', async () => {
    const row = term => `<result><binding name="t">${term}</binding></result>`;
    const text = `<sparql><results>${row('<literal>a<![CDATA[<]]>b</literal>')}${row('<uri>urn:a b</uri>')}</results></sparql>`;
    const server = shelf({ answers: () => new Response(text) });
    expect(await server.select(`SELECT ?t { ${TITLE} }`)).toEqual([{ t: 'a<b' }]);
    expect(server.web.report.failures[0].reason).toBe('Malformed IRI "urn:a b"; its rows are left out');
  });
});

test('a SILENT failure of any batch undoes the clause, and is a warning even under strict', async () => {
  const documents = { me: times(120, at => `<me> <reads> <urn:book:${at}> .`) };
  const server = new MockEndpoint(SHELF, documents, {
    answers: query => query.includes(':119>') && refusal(500, 'Tired'),
  });
  const rows = await server.select('SELECT ?t { <me> <reads> ?b SERVICE SILENT <sparql> { ?b <title> ?t } }', {
    strict: true,
  });
  expect(rows).toEqual(Array.from({ length: 120 }, () => ({})));
  expect(server.web.report.failures).toEqual([
    { url: `${BASE}sparql`, reason: expect.stringMatching(/SILENT.*Tired/u) },
  ]);
});

test('a string is sent as it is written', async () => {
  const server = shelf();
  await server.select(
    String.raw`SELECT * { SERVICE <sparql> { ?b <title> "it's", '''a "b"''', "\u0063"^^<http://www.w3.org/2001/XMLSchema#string> } }`,
  );
  expect(server.queries[0].match(/"(?:[^"\\]|\\.)*"(?:\^\^)?/gu).map(text => text.endsWith('^^'))).toEqual([
    false,
    false,
    true,
  ]);
});

test('a term stays one term', async () => {
  const hostile = String.raw`"x\" } . ?s ?p ?t } #", "\\u0022\n"`;
  const rdfXml = `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description r:about="me"><says xmlns="${BASE}" xml:lang="en }">x</says></r:Description></r:RDF>`;
  const server = new MockEndpoint(`<urn:a> <title> ${hostile}, "other" .`, {
    me: `<me> <says> ${hostile} .`,
    xml: { type: 'application/rdf+xml', body: rdfXml },
  });
  const query = `SELECT ?t { { <me> <says> ?t } UNION { BIND(STRLANG("x", "en }") AS ?t) FILTER(BOUND(?t)) } UNION { BIND(IRI("urn:a> }") AS ?t) FILTER(BOUND(?t)) } ${TITLE} }`;
  expect(await server.select(query, { sources: ['me', 'xml'] })).toHaveLength(2);
  expect(server.queries.join()).not.toMatch(/\\u0022|en \}|urn:a> \}/u);
});

test('blank nodes are the same across batches', async () => {
  const remote = times(150, at => `<urn:book:${at}> <by> _:author${at % 2} .`);
  const server = new MockEndpoint(remote, { me: times(150, at => `<me> <reads> <urn:book:${at}> .`) });
  const query =
    'SELECT (COUNT(DISTINCT ?a) AS ?authors) (COUNT(*) AS ?n) { <me> <reads> ?b SERVICE <sparql> { ?b <by> ?a } }';
  expect(await server.select(query)).toEqual([{ authors: '2', n: '150' }]);
});

describe('user:password@ in the URL', () => {
  const QUERY = 'SELECT ?t { <me> <reads> ?b SERVICE <http://ann:s3cret@web.test/sparql> { ?b <title> ?t } }';
  test('is used', async () => {
    const answers = (_, { headers }) => headers.get('authorization') !== `Basic ${btoa('ann:s3cret')}` && refusal(401);
    expect(await shelf({ answers }).select(QUERY)).toEqual(FOUND);
  });

  test('does not follow a redirect to another origin', async () => {
    const seen = [];
    const answers = (_, { url, headers }) =>
      seen.push(headers.has('authorization')) === 1 && refusal(307, '', { location: url.replace('web.', 'other.') });
    expect(await shelf({ answers }).select(QUERY)).toEqual(FOUND);
    expect(seen).toEqual([true, false]);
  });

  test('is in no error, report or explanation', async () => {
    const server = shelf({ answers: () => refusal(403) });
    const error = await server.select(QUERY).catch(cause => cause);
    await server.select(QUERY.replace('SERVICE', 'SERVICE SILENT'));
    const { data } = await engine.explain(QUERY, server.context({ focus: true }));
    const said = JSON.stringify([error.message, server.web.report, data]);
    expect(said).toContain('403');
    expect(said).not.toContain('s3cret');
  });
});

test.each([
  ['?b <title> ?t', 'SELECT ?b ?t ?bLabel WHERE { VALUES ?b { <urn:book:250> }'],
  ['', 'SELECT ?b ?bLabel WHERE { VALUES ?b { <urn:book:250> }'],
])("Wikidata's label service, beside {%s}, is told which labels are selected", async (pattern, start) => {
  const row = {
    b: { type: 'uri', value: 'urn:book:250' },
    t: { type: 'literal', value: '' },
    bLabel: { type: 'literal', value: 'Ulysses' },
  };
  const server = shelf({ answers: () => Response.json({ results: { bindings: [row] } }) });
  const labels =
    'SERVICE <http://wikiba.se/ontology#label> { <http://www.bigdata.com/rdf#serviceParam> <http://wikiba.se/ontology#language> "en" }';
  expect(await server.select(`SELECT ?bLabel { <me> <reads> ?b SERVICE <sparql> { ${pattern} ${labels} } }`)).toEqual([
    { bLabel: 'Ulysses' },
  ]);
  expect(server.queries).toEqual([expect.stringContaining(start)]);
});
