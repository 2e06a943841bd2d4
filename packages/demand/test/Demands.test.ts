import { BASE, traced } from '../../../test/support/traced';

const PEOPLE = {
  ann: '<ann> <knows> <bob>, <cat> ; <age> 30 ; <id> "1" ; <name> "Ann" .',
  bob: '<bob> a <Person> ; <age> 40 ; <id> "2" ; <name> "Bob" ; <knows> <dan> ; <in> <rome> . <eve> <knows> <fay> .',
  cat: '<cat> a <Cat> ; <age> 3 ; <id> "3" ; <name> "Cat" ; <knows> <eve> ; <in> <oslo> .',
  dan: '<dan> <name> "Dan" ; <age> 40.0 .',
  eve: '<eve> <name> "Eve" .',
  'id/2': '<id/2> <score> 7 .',
  rome: '<rome> <name> "Rome" ; <in> <italy> .',
  oslo: '<oslo> <name> "Oslo" .',
  Person: '<bob> a <Person> .',
};

test.each([
  ['<ann> ?p ?x FILTER(isIRI(?x))', 'ann'],
  ['<ann> <knows>/<name> ?x', 'ann bob cat'],
  ['<ann> <knows>/<knows>/<name> ?x', 'ann bob cat dan eve'],
  ['<ann> <knows> ?f . ?f a <Person> ; <knows>/<name> ?x', 'ann bob cat dan'],
  ['<ann> <knows> ?f . ?f <name> "Cat" ; <knows>/<name> ?x', 'ann bob cat eve'],
  ['<ann> <knows> ?f . ?f <age> ?a ; <knows>/<name> ?x FILTER(?a > 18)', 'ann bob cat dan'],
  ['<ann> <knows> ?f ; <age> ?mine . ?f <age> ?a ; <in>/<name> ?x FILTER(?a < ?mine)', 'ann bob cat oslo'],
  ['<ann> <knows> ?f . ?f <age> ?a ; <in>/<name> ?x BIND(?a * 2 AS ?b) FILTER(?b > 18)', 'ann bob cat rome'],
  ['<ann> <knows> ?f . ?f <name> ?x FILTER(?f != <cat>)', 'ann bob'],
  ['<ann> <knows> ?f . ?f <knows>/<name> ?x FILTER EXISTS { ?f a <Cat> }', 'ann bob cat eve'],
  ['<ann> <knows> ?f . ?f <in>/<name> ?x { ?f a <Cat> } UNION { ?f a <Dog> }', 'ann bob cat oslo'],
  ['VALUES ?class { <Cat> <Dog> } <ann> <knows> ?f . ?f a ?class ; <in>/<name> ?x', 'ann bob cat oslo'],
  ['VALUES ?f { <dan> <eve> } ?f <name> ?x', 'dan eve'],
  ['?f <name> ?x FILTER(?f IN (<dan>, <eve>))', 'dan eve'],
  ['<bob> <id> ?id BIND(IRI(CONCAT("id/", ?id)) AS ?d) ?d <score> ?x', 'bob id/2'],
  ['VALUES ?id { "2" } BIND(IRI(CONCAT("id/", ?id)) AS ?d) ?d <score> ?x', 'id/2'],
  ['VALUES ?at { "id/" } <bob> <id> ?id BIND(IRI(CONCAT(?at, ?id)) AS ?d) ?d <score> ?x', 'bob id/2'],
  ['<ann> <knows> ?f . ?g <name> ?x FILTER(?f = ?g)', 'ann bob cat'],
  [
    '<ann> <knows> ?f OPTIONAL { ?f a <Cat> ; <in> ?in } BIND(COALESCE(?in, ?f) AS ?y) ?y <name> ?x',
    'ann bob cat oslo',
  ],
  ['{ SELECT (?f AS ?g) { <ann> <knows> ?f } } ?g <name> ?x', 'ann bob cat'],
  ['{ SELECT (MAX(?f) AS ?g) { <ann> <knows> ?f } } ?g <name> ?x', 'ann bob cat'],
  ['{ SELECT ?f { <ann> <knows> ?f } ORDER BY ?f LIMIT 1 } ?f <name> ?x', 'ann bob cat'],
  ['<bob> <knows> ?f { SELECT ?f (COUNT(*) AS ?x) { ?f ?p ?o } GROUP BY ?f }', 'bob dan'],
  ['<ann> <knows> ?x MINUS { ?x <in>/<name> "Rome" }', 'ann bob cat oslo rome'],
  ['<ann> <knows> ?x FILTER NOT EXISTS { ?x <in>/<name> "Rome" }', 'ann bob cat oslo rome'],
  ['<bob> <in>+ ?x', 'bob italy rome'],
  ['<bob> (<in>|<knows>)? ?x', 'bob'],
  ['{ <bob> <knows> ?x } UNION { <cat> <in> ?x . ?x <name> ?name }', 'bob cat oslo'],
  ['<ann> <knows> ?x . ?x <in> ?city . ?city <in> <italy>', 'ann bob cat italy oslo rome'],
  ['GRAPH <bob> { ?x <knows> ?y . ?x a ?class }', 'bob'],
  ['<bob> <in> ?g GRAPH ?g { ?s <name> ?x }', 'bob rome'],
  ['<ann> <knows> ?x MINUS { <cat> <knows> ?f OPTIONAL { ?f <likes> ?x } }', 'ann cat eve'],
  ['<ann> <knows> ?x MINUS { <cat> <knows> ?unrelated }', 'ann'],
  ['<ann> <knows> ?f OPTIONAL { ?f <likes> ?l } BIND(IF(BOUND(?l), ?l, ?f) AS ?y) ?y <name> ?x', 'ann bob cat'],
  ['<bob> <id> ?id BIND(CONCAT("id/", ?id) AS ?text) BIND(IRI(?text) AS ?d) ?d <score> ?x', 'bob id/2'],
  ['<bob> <id> ?id BIND(IRI(CONCAT("id/", ?id)) AS ?d) OPTIONAL { ?d <score> ?x }', 'bob id/2'],
  ['<ann> <knows> ?f { SELECT ?f (MAX(?g) AS ?h) { ?f <knows> ?g } GROUP BY ?f } ?h <name> ?x', 'ann bob cat dan eve'],
  ['VALUES ?c { <rome> } ?c <in>* ?x', 'italy rome'],
  ['{ <bob> <knows> ?f } UNION { <cat> <knows> ?f } ?f <name> ?x', 'bob cat dan eve'],
  ['<nobody> <in>* ?x', 'nobody'],
])('%s reads %s, and leaves nothing open', async (where, read) => {
  expect(await traced(PEOPLE, where)).toMatchObject({ read, open: [] });
});

describe('a pattern is open', () => {
  test.each([
    ['?x <knows> <dan>', '?x <knows> <dan>'],
    ['<bob> ^<knows>+ ?x', '?x <knows>+ <bob>'],
    ['<bob> <age> ?a . ?x <age> ?a', '?x <age> ?a'],
    ['<ann> <knows> ?f . ?x <in> ?city', '?x <in> ?city'],
    ['<ann> <age> ?a . <urn:ann> <name> ?x', '<urn:ann> <name> ?x'],
  ])('if no document of a value answers it: %s', async (where, open) => {
    expect((await traced(PEOPLE, where)).open).toEqual([open]);
  });

  test.each([
    '<ann> <knows> ?f OPTIONAL { ?f <in> ?y }',
    '<ann> <age> ?a BIND(IRI(?a) AS ?y)',
    '<ann> <age> ?a BIND(IRI(?a) AS ?d) BIND(IRI(STR(?d)) AS ?y)',
    '{ <ann> <id> ?i BIND(IRI(?i) AS ?y) } UNION { <ann> <age> ?a BIND(IRI(?a) AS ?y) }',
    '<ann> <knows> ?f OPTIONAL { ?f <likes> ?l } BIND(IF(?f = <bob>, ?l, ?f) AS ?y)',
    '<ann> <knows> ?f BIND(IF(?f = <bob>, ?never, ?f) AS ?y)',
    '<ann> <age> ?a OPTIONAL { <ann> <likes> ?l } BIND(COALESCE(?l, IRI(?a)) AS ?y)',
    '{ SELECT (MAX(?f) AS ?y) { <ann> <likes> ?f } }',
    '{ SELECT (SAMPLE(?f) AS ?y) { <ann> <knows> ?f FILTER NOT EXISTS { ?f <age> ?a } } }',
    '{ SELECT ?f (MIN(?l) AS ?y) { <ann> <knows> ?f OPTIONAL { ?f <likes> ?l } } GROUP BY ?f }',
  ])('if its subject can be unbound after %s', async before => {
    expect((await traced(PEOPLE, `${before} ?y <name> ?x`)).open).toEqual(['?y <name> ?x']);
  });

  test.each([
    '<ann> <knows> ?f OPTIONAL { ?f <likes> ?y } OPTIONAL { ?y <name> ?x } <bob> <knows> ?y',
    '<ann> <age> ?a BIND(IRI(?a) AS ?y) OPTIONAL { ?y <name> ?x } VALUES ?y { <dan> }',
  ])('if its subject is bound only further on: %s', async where => {
    expect((await traced(PEOPLE, where)).open).toEqual(['?y <name> ?x']);
  });

  test.each(['VALUES ?a { 30 }', 'BIND(30 AS ?a)', '<ann> <knows> ?f BIND(15 * 2 AS ?a)'])(
    'if one branch of a UNION gives its object only literals: %s',
    async branch => {
      const where = `{ <ann> <never> ?a } UNION { ${branch} } ?y <age> ?a`;
      expect((await traced(PEOPLE, where)).open).toEqual(['?y <age> ?a']);
    },
  );

  test('if a path of length zero starts at a term that no document so far mentions', async () => {
    expect((await traced(PEOPLE, 'VALUES ?c { <italy> } ?c <in>* ?x')).open).toEqual(['?c <in>* ?x']);
  });

  test.each(['{}', '{ <ann> <knows> ?x }', '{ SELECT (COUNT(*) AS ?n) { <ann> <knows> ?x } }'])(
    'if any document can be the graph in GRAPH ?g %s',
    async inside => {
      expect((await traced(PEOPLE, `GRAPH ?g ${inside}`)).open).toEqual(['GRAPH ?g']);
    },
  );

  test('if each of two UNIONs has a branch that only the other UNION gives values', async () => {
    const where = '{ <ann> <knows> ?x } UNION { ?x <in> ?y } { <bob> <knows> ?x } UNION { ?x <name> ?z }';
    expect((await traced(PEOPLE, where)).open).toEqual(['?x <in> ?y', '?x <name> ?z']);
  });

  test('if the name of its graph cannot be looked up', async () => {
    expect((await traced(PEOPLE, 'GRAPH <urn:g> { ?s ?p ?o }')).open).toEqual(['GRAPH <urn:g>']);
  });

  test('unless it asks for the backlinks of a blank node, which are in its document', async () => {
    const documents = { a: '<a> <has> _:b . <c> <shares> _:b .' };
    expect((await traced(documents, '<a> <has> ?b . ?x <shares> ?b')).open).toEqual([]);
  });
});

test('a BIND that fails stops no value', async () => {
  const where = '<ann> <age> ?a BIND(IRI(?a) AS ?city) <ann> <knows> ?f . ?f <in> ?city ; <knows>/<name> ?x';
  expect((await traced(PEOPLE, where)).read).toBe('ann bob cat dan eve');
});

describe('where the query names no resource', () => {
  const where = '?p a <Person> ; <knows>/<name> ?x';

  test('values start in the seed documents', async () => {
    expect(await traced(PEOPLE, '?p <in>/<name> ?x', ['cat'])).toMatchObject({ read: 'cat oslo' });
    expect(await traced(PEOPLE, where, ['bob'])).toMatchObject({ read: 'bob dan eve' });
  });

  test('or else at a class', async () => {
    expect(await traced(PEOPLE, where)).toMatchObject({ read: 'Person bob dan' });
  });
});

test('a demand for backlinks says what the query requires of their subjects', async () => {
  const { asked } = await traced({}, '?x <by> <me> ; <title> ?t { ?x a <Note> } UNION { ?x a <Task> }');
  expect(asked).toMatchObject([
    {
      end: 'object',
      value: { value: `${BASE}me` },
      classes: [[`${BASE}Note`, `${BASE}Task`]],
      predicates: { subject: [`${BASE}by`, `${BASE}title`], object: [] },
    },
  ]);
});

test.each([
  ['?x <knows> <dan>', { lacksBacklinks: true, lacksOthers: false }],
  ['<bob> <age> ?a . ?x <age> ?a', { lacksBacklinks: false, lacksOthers: true }],
  ['?x <knows> <dan> . ?y <name> "Dan"', { lacksBacklinks: true, lacksOthers: true }],
])('the gaps of %s tell whether an index of IRIs can help', async (where, gaps) => {
  expect((await traced(PEOPLE, where)).demands.gaps).toEqual(gaps);
});
