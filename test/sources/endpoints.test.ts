import { MockEndpoint, times } from '../support/mockEndpoint';
import { BASE } from '../support/tinyWeb';

const SHELF = times(300, at => `<urn:book:${at}> a <Book> ; <title> "Book ${at}" ; <next> <urn:book:${at + 1}> .`);
const ENDPOINT = `sparql@${BASE}sparql`;
const ONE = 'SELECT ?t { <urn:book:7> <title> ?t }';
const page = (body, type = 'text/html') => new Response(body, { headers: { 'content-type': type } });
const DESCRIPTION = `<sparql> <http://www.w3.org/ns/sparql-service-description#endpoint> <sparql> .`;

describe.each([false, true])('with focus: %s', focus => {
  test.each([
    ['400', () => undefined],
    ['404', () => new Response('', { status: 404 })],
    ['a form', () => page('<form><textarea name="query"></textarea></form>')],
    ['its description', () => page(DESCRIPTION, 'text/turtle')],
  ])('an endpoint that greets with %s is recognized', async (_, greeting) => {
    const server = new MockEndpoint(
      SHELF,
      { moved: { redirect: 'sparql' } },
      { answers: query => !query && greeting() },
    );
    expect(await server.select(ONE, { sources: ['moved'], focus })).toEqual([{ t: 'Book 7' }]);
    expect(server.notices[0]).toContain('is a SPARQL endpoint');
    expect(server.web.report.failures).toEqual([]);
  });

  describe('a typed literal in a pattern', () => {
    const DONE = '<urn:a> <done> true ; <n> "N" . <urn:b> <flag> true .';
    const BOOLEAN = '<http://www.w3.org/2001/XMLSchema#boolean>';
    /** Answers from Oxigraph, with the query and the results edited on their way. */
    const editing = (turtle, editQuery, editResults) => {
      const server = new MockEndpoint(
        turtle,
        {},
        {
          answers: query => new Response(editResults(server.store.query(editQuery(query), { results_format: 'json' }))),
        },
      );
      return query => server.select(query, { sources: [ENDPOINT], focus });
    };

    test('makes no second triple where the endpoint spells it otherwise', async () => {
      const select = editing(DONE, String, results => results.replaceAll('"value":"true"', '"value":"1"'));
      expect(await select('SELECT ?p ?o { ?s <done> true ; ?p ?o }')).toEqual([
        { p: 'n', o: 'N' },
        { p: 'done', o: 'true' },
      ]);
      expect(await select('SELECT ?b { ?s <done> true, ?v . ?b <flag> ?v }')).toEqual([{ b: 'urn:b' }]);
    });

    test('does not match another term of the same value', async () => {
      const byValue = query => query.replaceAll(`"true"^^${BOOLEAN}`, '1');
      expect(await editing('<urn:a> <done> 1 .', byValue, String)('SELECT ?s { ?s <done> true }')).toEqual([]);
    });

    test('stays apart from another spelling where the endpoint keeps them apart', async () => {
      const select = editing('<urn:a> <done> true ; <was> false .', String, results =>
        results.replaceAll('"value":"false"', '"value":"1"'),
      );
      expect(await select('SELECT ?o { ?s <done> true ; <was> ?o }')).toEqual([{ o: '1' }]);
    });
  });

  test('sparql@ at a page is a failure', async () => {
    const server = new MockEndpoint(
      '',
      { page: { type: 'text/html', body: '<p>Welcome</p>' } },
      { answers: () => page('<p>Welcome</p>') },
    );
    await expect(server.select(ONE, { sources: [ENDPOINT], focus })).rejects.toThrow('Not a SPARQL endpoint');
  });
});

test('a description that the query asks about stays a document, and file@ is never more', async () => {
  const server = new MockEndpoint(SHELF, {}, { answers: query => !query && page(DESCRIPTION, 'text/turtle') });
  expect(await server.select('SELECT ?o { ?s ?p ?o }', { sources: ['sparql'] })).toEqual([{ o: 'sparql' }]);
  expect(server.notices).toEqual([expect.stringContaining(`write ${ENDPOINT}`)]);
  expect(await server.select(ONE, { sources: [`file@${BASE}sparql`] })).toEqual([]);
  expect(server.queries).toEqual(['', '']);
});

describe('under focus', () => {
  const READS = { me: times(130, at => `<me> <reads> <urn:book:${at}> .`) };
  const TITLES = 'SELECT ?t { <me> <reads> ?b . ?b a <Book> ; <title> ?t }';

  test.each(['symmetric-hash', 'separated', 'iterator'])(
    'an endpoint is asked about batches of values, with %s',
    async join => {
      const server = new MockEndpoint(SHELF, READS);
      expect(await server.select(TITLES, { sources: ['me', ENDPOINT], focus: true, join })).toHaveLength(130);
      expect(server.rows).toBe(260);
      expect(server.queries.length).toBeLessThan(9);
    },
  );

  test('an answer that is cut is read in pages', async () => {
    const server = new MockEndpoint(SHELF, READS, { cap: 20 });
    expect(await server.select(TITLES, { sources: ['me', ENDPOINT], focus: true })).toHaveLength(130);
    expect(
      await server.select('SELECT * { ?b a <Book> }', { sources: [ENDPOINT], focus: true, follow: ['none'] }),
    ).toHaveLength(300);
    expect(server.web.reports.flatMap(({ failures }) => failures)).toEqual([]);
  });

  test('with no document to start in, values start at a literal', async () => {
    const server = new MockEndpoint(SHELF);
    const query = 'SELECT ?t { ?b a <Book> ; <title> "Book 7" ; <next>/<title> ?t }';
    expect(await server.select(query, { sources: [ENDPOINT], focus: true })).toEqual([{ t: 'Book 8' }]);
    expect(server.rows).toBeLessThan(12);
  });

  test("an endpoint's values lead on to documents, and it is named once in a row's provenance", async () => {
    const server = new MockEndpoint('<urn:a> <next> <urn:b> . <urn:b> <by> <joyce> .', {
      joyce: '<joyce> <born> 1882 .',
    });
    const context = { sources: [ENDPOINT], focus: true, provenance: 'from' };
    expect(await server.select('SELECT ?y { <urn:a> <next>/<by>/<born> ?y }', context)).toEqual([
      { y: '1882', from: 'joyce sparql' },
    ]);
  });

  test('blank nodes are followed, and count once however they are reached', async () => {
    const remote = `<urn:a> <at> _:x, [ <geo> [ <lat> 1 ] ], [ <geo> [ <lat> 1 ] ] ; <next> <urn:b> . <urn:b> <at> _:x . _:x <geo> [ <lat> 2 ] .`;
    const query =
      'SELECT (COUNT(DISTINCT ?place) AS ?places) (SUM(?l) AS ?sum) { <urn:a> <next>?/<at> ?place . ?place <geo>/<lat> ?l }';
    expect(await new MockEndpoint(remote).select(query, { sources: [ENDPOINT], focus: true })).toEqual([
      { places: '3', sum: '6' },
    ]);
  });

  test('blank nodes that go too deep are a failure in part', async () => {
    const server = new MockEndpoint(`<urn:a> <next> ${'[ <next> '.repeat(12)} 1 ${']'.repeat(12)} .`);
    await server.select('SELECT * { <urn:a> <next>+ ?o }', { sources: [ENDPOINT], focus: true });
    expect(server.web.report.failures[0].reason).toContain('more than 8 deep');
  });
});
