// Values and query text through the whole engine. Each function has tests of its own in the package `expressions`.
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { formatPattern } from '@mapless/model';
import { documentsWeb, serveWeb } from '@mapless/web';
import { DataFactory } from 'rdf-data-factory';
import { start } from '../support/command';
import { PREFIXES } from '../support/expressions';
import { engine, TinyWeb } from '../support/tinyWeb';

const DF = new DataFactory();
const plain = text => text.replaceAll('urn:v:', '');
const contextOf = (data, context) => new TinyWeb({ a: PREFIXES + data }).context({ sources: ['a'], ...context });

/** The rows in their order, each as its values in the order of the columns. */
async function rows(data, query, context = {}) {
  const result = await engine.query(PREFIXES + query, contextOf(data, context));
  const { variables } = await result.metadata();
  return (await (await result.execute()).toArray()).map(row =>
    plain(variables.map(name => row.get(name)?.value).join()),
  );
}

async function triples(data, query, context = {}) {
  const quads = await (await engine.queryQuads(PREFIXES + query, contextOf(data, context))).toArray();
  return quads.map(quad => plain(formatPattern(quad))).sort();
}

const CITIES = ':a :name "Zürich", "Aalborg", "athens", "Århus" .';

describe('values in the data', () => {
  test.each([
    [':a :name "ab" . :b :name "a\\u00ADb" .', 'SELECT ?s { ?s :name ?n FILTER(?n = "ab") }', ['a']],
    [CITIES, 'SELECT ?n { ?s :name ?n } ORDER BY ?n', ['Aalborg', 'Zürich', 'athens', 'Århus']],
    [':a :p :y, :x, :z .', 'SELECT (MIN(?o) AS ?first) (MAX(?o) AS ?last) { ?s :p ?o }', ['x,z']],
    [
      ':a :id 900000000000000001 . :b :id 900000000000000002 .',
      'SELECT ?s { ?s :id ?i FILTER(?i = 900000000000000002) }',
      ['b'],
    ],
    [
      ':a :at "-0044-03-15T12:00:00Z"^^xsd:dateTime, "-0753-04-21T00:00:00Z"^^xsd:dateTime, "1453-05-29T00:00:00Z"^^xsd:dateTime .',
      'SELECT (YEAR(?t) AS ?y) { ?s :at ?t FILTER(?t < "0476-09-04T00:00:00Z"^^xsd:dateTime) } ORDER BY ?t',
      ['-753', '-44'],
    ],
    [
      ':a :y "-0330"^^xsd:gYear . :b :y "0014"^^xsd:gYear .',
      'SELECT ?s { ?s :y ?y FILTER(?y < "-0031"^^xsd:gYear) }',
      ['a'],
    ],
    [':a :n "-12" .', 'SELECT (xsd:integer(?n) AS ?x) { ?s :n ?n }', ['-12']],
    [
      ':a :d "P45D"^^xsd:duration .',
      'SELECT ("2012-01-31T00:00:00Z"^^xsd:dateTime + ?d AS ?x) { ?s :d ?d }',
      ['2012-03-16T00:00:00Z'],
    ],
    [':a :n ""^^xsd:decimal . :b :n 0.5 .', 'SELECT ?s { ?s :n ?n FILTER(?n < 1) }', ['b']],
    [':a :d "1999"^^xsd:date . :b :d "2000-01-01"^^xsd:date .', 'SELECT ?s { ?s :d ?d } ORDER BY ?d', ['b', 'a']],
    [':a :p "[", "b" .', 'SELECT ?p { ?s :p ?p FILTER(REGEX("abc", ?p)) }', ['b']],
    [':a :n 1, 01, 2 .', 'SELECT (SUM(DISTINCT ?n) AS ?terms) (SUM(DISTINCT ?n + 0) AS ?sums) { ?s :n ?n }', ['4,3']],
    [':a :n 1, "x" .', 'SELECT (COUNT(?n + 1) AS ?numbers) (COUNT(DISTINCT ?n + 1) AS ?kinds) { ?s :n ?n }', ['1,1']],
    [':a :p :b, :c . :b :q 1 . :c :q 1 .', 'SELECT (COUNT(DISTINCT *) AS ?n) { ?s :p/:q ?o ; :p [] }', ['1']],
  ])('%s: %s', async (data, query, expected) => {
    expect(await rows(data, query)).toEqual(expected);
  });

  test("the machine's locale and time zone change nothing", async () => {
    const server = await serveWeb(documentsWeb({ a: PREFIXES + CITIES }));
    const query = `${PREFIXES} SELECT * { ?z :name ?aa FILTER(?aa < "B")
      BIND("2020-01-01T00:00:00"^^xsd:dateTime - "2020-01-01T00:00:00Z"^^xsd:dateTime AS ?b) }`;
    const { stdout } = await start([`${server.url}a`, '-t', 'text/csv', query], {
      LC_ALL: 'da_DK.UTF-8',
      TZ: 'Asia/Tokyo',
    }).ended;
    await server.close();
    expect(stdout).toBe('aa,b,z\r\nAalborg,PT0S,urn:v:a\r\n');
  });

  test('a bad pattern, and a sum that lacks a value, are each told once', async () => {
    const notices = [];
    const query = 'SELECT (SUM(?n) AS ?sum) { ?s :p ?p OPTIONAL { ?s :n ?n FILTER(REGEX("x", ?p)) } }';
    const data = ':a :p "x" ; :n 1 . :b :p "(", "[" ; :n 2 .';
    expect(await rows(data, query, { onNotice: notice => notices.push(notice) })).toEqual(['']);
    expect(notices).toEqual([
      expect.stringContaining('is not valid'),
      expect.stringMatching(/^SUM has no result.*COALESCE/u),
    ]);
  });
});

describe('query text', () => {
  test.each([
    ['<urn:v:Io_(moon),_a~b> :n 1 .', String.raw`SELECT ?n { :Io_\(moon\)\,_a\~b :n ?n }`, ['1']],
    ['<urn:v:Category:Moons%20> :n 1 . :Category :n 2 .', 'SELECT ?n { :Category:Moons%20 :n ?n }', ['1']],
    ['<urn:v:a#b> :n 1 .', String.raw`SELECT ?n { :a\#b :n ?n }`, ['1']],
    [':a :n .5, 2 .', 'SELECT ?s (1 -.5 AS ?x) (+.25 * -.5 AS ?y) { ?s :n .5. }', ['a,0.5,-0.125']],
    [':a :n 2, 1 .', 'SELECT ?n { ?s :n ?n } # least first\rORDER BY ?n LIMIT 1', ['1']],
    [
      ':a :n 1, 2 .',
      'SELECT ?n { [ # anyone\n] :n ?n FILTER(?n NOT # at all\n IN (1) && ?n NOT\tIN ( #none\r)) }',
      ['2'],
    ],
    [':a :n 1 .', 'SELECT ?n { ?s :n ?n FILTER not\n  exists { ?s :m ?n } }', ['1']],
    ['', `SELECT ("#" AS ?a) ('''it's\n#"''' AS ?b) ("\\"#" AS ?c) (<urn:v:#> AS ?d) {} # "`, [`#,it's\n#","#,#`]],
    ['', 'SELECT ?__proto__ ?constructor ?2 $1 ?é·𐐀 { VALUES (?__proto__ ?1 ?2 ?é·𐐀) { (1 2 3 4) } }', ['1,,3,2,4']],
    [':a :n 1 .', 'SELECT * { ?__proto__ :n ?toString }', ['a,1']],
    [
      '',
      'PREFIX select: <urn:v:s> PREFIX a.b: <urn:v:d> PREFIX version: <urn:v:v> SELECT * { VALUES (?a ?b ?c) { (select:1 a.b:c.d version:) } }',
      ['s1,dc.d,v'],
    ],
    [
      '',
      'BASE <http://x.test/a/b/c#f> BASE <../d/e?q> SELECT (<../g> AS ?a) (<//y.test/./h> AS ?b) (<#i> AS ?c) (IRI("./j") AS ?d) {}',
      ['http://x.test/a/g,http://y.test/h,http://x.test/a/d/e?q#i,http://x.test/a/d/j'],
    ],
    [
      ':r :about :q . :q :about <<( :a :p :b )>> .',
      'SELECT ?r ?s ?o { ?r :about+ <<( ?s :p ?o )>> } ORDER BY ?r',
      ['q,a,b', 'r,a,b'],
    ],
    [':r :about <<( :a :p :a )>>, <<( :b :p :c )>> .', 'SELECT ?s { <<( ?s :p ?s )>> (^:about)* :r }', ['a']],
    [
      ':r :of <<( :a :p <<( :b :q 1 )>> )>> . :b :n 2 .',
      'SELECT ?n { ?x :n ?n . :r :of|:on <<( [] :p <<( ?x :q ?y )>> )>> }',
      ['2'],
    ],
    [
      ':r :of <<( :a :p 1 )>> . :a :n 1 . :b :n 2 .',
      'SELECT ?s { ?s :n ?n FILTER EXISTS { :r :of? <<( ?s :p ?n )>> } }',
      ['a'],
    ],
  ])('%s: %s', async (data, query, expected) => {
    expect(await rows(data, query)).toEqual(expected);
  });

  test('an error after a carriage return is on the next line', async () => {
    await expect(engine.query('SELECT * { # all\r ?s ?p }')).rejects.toThrow('line 2, column 8');
  });

  test('CONSTRUCT makes no triple term that RDF does not allow', async () => {
    const query = `CONSTRUCT { :r :s <<( ?o :p 1 )>> ; :p <<( :a ?o 1 )>> ; :deep <<( :a :p <<( ?o :p 1 )>> )>> ;
      :fixed <<( 1 :p 1 )>> ; :o <<( :a :p ?o )>> . ?o :top :r } { :a :p ?o FILTER(!isIRI(?o)) }`;
    expect(await triples(':a :p "x", <<( :b :q :c )>> .', query)).toEqual([
      '<r> <o> <<( <a> <p> "x" )>>',
      '<r> <o> <<( <a> <p> <<( <b> <q> <c> )>> )>>',
    ]);
  });
});

describe('the context', () => {
  const initial = terms => ({ initialBindings: new BindingsFactory(DF).fromRecord(terms) });
  const DATA = ':a :n "1" . :b :n "0" .';

  test('DESCRIBE takes initial bindings', async () => {
    const context = initial({ s: DF.namedNode('urn:v:b') });
    expect(await triples(DATA, 'DESCRIBE ?s', context)).toEqual(['<b> <n> "0"']);
    expect(await triples(DATA, 'DESCRIBE ?s { ?s :n ?n }', context)).toEqual(['<b> <n> "0"']);
  });

  test.each([
    ['SELECT ?n { ?s :n ?n FILTER(?n) }', ['0']],
    ['SELECT ?n { { ?s :n ?n FILTER(xsd:string(?s)) } FILTER(?s) }', []],
    ['SELECT ?n { { ?s :n ?n FILTER(xsd:string(?s)) } FILTER(?n) }', ['0']],
    ['SELECT ?n { GRAPH ?s { ?x :n ?n } }', []],
  ])('%s takes initial bindings', async (query, expected) => {
    expect(await rows(DATA, query, initial({ s: DF.namedNode('urn:v:b') }))).toEqual(expected);
  });

  test('NOW is the queryTimestamp', async () => {
    const now = time => rows('', 'SELECT (NOW() AS ?now) {}', { queryTimestamp: new Date(time) });
    expect(await now('2020-02-20T20:20:20+02:00')).toEqual(['2020-02-20T18:20:20Z']);
    expect(await now('-000044-03-15T00:00:00.250Z')).toEqual(['-0044-03-15T00:00:00.25Z']);
  });

  test('extension functions may be synchronous, and stand among exact values anywhere', async () => {
    const same = ([term]) => term;
    const query = `SELECT (SUM(:same(?n) + 1) AS ?sum) (:later(?s) AS ?x) { ?s :n ?n FILTER(:later(?n) > 900000000000000001) }
      GROUP BY ?s ORDER BY DESC(:same(?s))`;
    const data = ':a :n 900000000000000001, 900000000000000002 . :b :n 900000000000000003 .';
    const extensionFunctions = { 'urn:v:same': same, 'urn:v:later': async terms => same(terms) };
    const expected = ['900000000000000004,b', '900000000000000003,a'];
    expect(await rows(data, query, { extensionFunctions })).toEqual(expected);
    expect(
      await rows(data, query, { extensionFunctionCreator: async ({ value }) => extensionFunctions[value] }),
    ).toEqual(expected);
  });

  test("an extension function takes the place of a cast that is not SPARQL's own", async () => {
    const mine = async () => DF.literal('mine');
    const extensionFunctions = Object.fromEntries(
      ['gYear', 'integer'].map(name => [`http://www.w3.org/2001/XMLSchema#${name}`, mine]),
    );
    expect(await rows('', 'SELECT (xsd:gYear(1) AS ?a) (xsd:integer(1) AS ?b) {}', { extensionFunctions })).toEqual([
      'mine,1',
    ]);
  });

  test('an extension function that throws fails the query, and is not called with an error', async () => {
    const extensionFunctions = { 'urn:v:f': () => Promise.reject(new Error('broken')) };
    await expect(rows('', 'SELECT (:f(1) AS ?x) {}', { extensionFunctions })).rejects.toThrow(
      'Error thrown in urn:v:f: broken',
    );
    expect(await rows('', 'SELECT (:f(?none) AS ?x) {}', { extensionFunctions })).toEqual(['']);
  });
});
