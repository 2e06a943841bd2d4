// What the property tests and the W3C suites leave out.
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { DataFactory } from 'rdf-data-factory';
import { BASE, engine, TinyWeb } from '../support/tinyWeb';

const DF = new DataFactory();
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const PEOPLE = {
  a: '<a> <knows> <b>, <c> ; <likes> <b> ; <name> "A" .',
  b: '<b> <name> "B" ; <likes> <far> . <a> <name> "A" .',
  c: '<c> <name> "C" .',
  far: '<far> <name> "Far" .',
};

describe('query forms', () => {
  test('CONSTRUCT gives each triple once, and leaves out those that RDF does not allow', async () => {
    const query =
      'CONSTRUCT { <a> <has> <friends> . ?n <nameOf> ?f . ?f ?n 1 . ?f <called> ?n } { <a> <knows> ?f . ?f <name> ?n }';
    expect(await new TinyWeb(PEOPLE).triples(query)).toEqual(['a has friends', 'b called B', 'c called C']);
  });

  test('the LIMIT of a CONSTRUCT counts solutions', async () => {
    const query = 'CONSTRUCT { ?f <p> 1, 2 } { <a> <knows> ?f } ORDER BY ?f LIMIT 1';
    expect(await new TinyWeb(PEOPLE).triples(query)).toEqual(['b p 1', 'b p 2']);
  });

  test('blank nodes of a template are new for each solution', async () => {
    const values = Array.from({ length: 12 }, (_, number) => number).join(' ');
    const triples = await new TinyWeb({}).triples(`CONSTRUCT { _:b <p> 0 . _:b1 <p> 0 } { VALUES ?v { ${values} } }`);
    expect(triples).toHaveLength(24);
  });

  test('DESCRIBE reads the documents of its resources, and follows none of their triples', async () => {
    const web = new TinyWeb(PEOPLE);
    expect(await web.triples('DESCRIBE <c>')).toEqual(['c name C']);
    expect(await web.triples('DESCRIBE ?f ?none { <a> <knows> ?f }')).toEqual(['b likes far', 'b name B', 'c name C']);
    expect(web.requests).not.toContain('far');
  });

  test('a query without a pattern needs no seed', async () => {
    expect(await new TinyWeb({}).select('SELECT (1 + 1 AS ?two) {}')).toEqual([{ two: '2' }]);
  });

  test('an update is refused', async () => {
    await expect(engine.query('INSERT DATA { <a:s> <a:p> 1 }')).rejects.toThrow(
      'This is an update, and Mapless only reads',
    );
    await expect(engine.query({ type: 'clear', source: 'ALL' })).rejects.toThrow('Mapless only reads');
  });
});

describe('the dataset', () => {
  const GRAPHS = {
    one: { type: 'application/trig', body: '<s> <p> 1 . <g> { <s> <p> 1, 2 }' },
    two: '<s> <p> 1, 3 .',
    empty: '',
  };
  const sources = ['one', 'two', 'empty'];
  const select = (query, context = { sources }) => new TinyWeb(GRAPHS).select(query, { follow: ['none'], ...context });

  test('the default graph is the set of all triples', async () => {
    expect(await select('SELECT ?o { ?s ?p ?o }')).toEqual([{ o: '1' }, { o: '2' }, { o: '3' }]);
  });

  test('GRAPH ranges over the documents and the graphs that they declare', async () => {
    expect(await select('SELECT * { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } }')).toEqual([
      { g: 'empty', n: '0' },
      { g: 'g', n: '2' },
      { g: 'one', n: '1' },
      { g: 'two', n: '2' },
    ]);
  });

  test('OPTIONAL, MINUS and LIMIT inside GRAPH apply to each graph', async () => {
    expect(await select('SELECT ?g { GRAPH ?g { ?s <p> 1 MINUS { ?s <p> 2 } } }')).toEqual([
      { g: 'one' },
      { g: 'two' },
    ]);
    expect(await select('SELECT ?g { GRAPH ?g { OPTIONAL { ?s <p> 1 } FILTER(!BOUND(?s)) } }')).toEqual([
      { g: 'empty' },
    ]);
    expect(await select('SELECT * { GRAPH ?g { SELECT ?o { ?s ?p ?o } ORDER BY DESC(?o) LIMIT 1 } }')).toEqual([
      { g: 'g', o: '2' },
      { g: 'one', o: '1' },
      { g: 'two', o: '3' },
    ]);
  });

  test('an EXISTS inside GRAPH stays in that graph after a GRAPH of its own', async () => {
    expect(
      await select('SELECT ?g { GRAPH ?g { ?s <p> 1 FILTER EXISTS { GRAPH <g> { ?s <p> 2 } ?s <p> 3 } } }'),
    ).toEqual([{ g: 'two' }]);
  });

  test('FROM names seeds, and narrows the dataset to them', async () => {
    expect(await select('SELECT ?o FROM <two> { ?s ?p ?o }', { sources: ['one'] })).toEqual([{ o: '1' }, { o: '3' }]);
    expect(await select('SELECT ?g FROM NAMED <one> { GRAPH ?g {} }', {})).toEqual([{ g: 'one' }]);
  });

  test("blank nodes are their document's own", async () => {
    const web = new TinyWeb({ x: '_:b <p> 1 ; <q> 1 .', y: '_:b <q> 2 .' });
    expect(await web.select('SELECT ?o { ?b <p> 1 ; <q> ?o }', { sources: ['x', 'y'] })).toEqual([{ o: '1' }]);
  });

  test('a pattern can look inside a triple term', async () => {
    const web = new TinyWeb({ x: '<x> <says> <<( <a> <age> 3 )>>, <<( <a> <name> "A" )>> .' });
    expect(await web.select('SELECT * { <x> <says> <<( ?s <age> ?age )>> }')).toEqual([{ s: 'a', age: '3' }]);
  });
});

describe('paths', () => {
  test('alternatives keep their duplicates', async () => {
    expect(await new TinyWeb(PEOPLE).select('SELECT * { <a> <knows>|<likes> ?x }')).toEqual([
      { x: 'b' },
      { x: 'b' },
      { x: 'c' },
    ]);
  });

  test('length zero holds at any constant, but between variables only at nodes of the data', async () => {
    const web = new TinyWeb(PEOPLE);
    const context = { sources: ['c'] };
    expect(await web.select('SELECT * { <urn:absent> (<p>*)+ ?x }', context)).toEqual([{ x: 'urn:absent' }]);
    expect(await web.select('SELECT ?y { VALUES ?x { <urn:absent> <c> } ?x <p>* ?y }', context)).toEqual([{ y: 'c' }]);
  });

  test('two paths do not share their middle when a subquery stands between them', async () => {
    const query = 'SELECT ?n ?m { <a> <knows>/<name> ?n { SELECT * {} } <b> <likes>/<name> ?m }';
    expect(await new TinyWeb(PEOPLE).select(query)).toEqual([
      { n: 'B', m: 'Far' },
      { n: 'C', m: 'Far' },
    ]);
  });

  test.each(['?e_a <p> ?x . _:a <q> ?y . _:a0 <r> ?z', '?e_a <p> ?x . _:a0 <r> ?z . _:a <q> ?y'])(
    'two blank nodes stay apart in %s',
    async where => {
      const web = new TinyWeb({ a: '<a> <p> <x> . <b> <q> <y> . <c> <r> <z> .' });
      const rows = await web.select(`SELECT ?x ?y ?z { ${where} }`, { sources: ['a'], follow: ['none'] });
      expect(rows).toEqual([{ x: 'x', y: 'y', z: 'z' }]);
    },
  );

  test('a long chain is followed from the end that the join binds, not between all pairs', async () => {
    const links = Array.from({ length: 30_000 }, (_, at) => `<#${at}> <next> <#${at + 1}> .`).join('');
    const web = new TinyWeb({ chain: `<#start> <is> <#0> . ${links}` });
    const query = 'SELECT (COUNT(*) AS ?n) { <chain#start> <is> ?first OPTIONAL { ?first <next>* ?x } }';
    expect(await web.select(query, { onRow: () => undefined })).toEqual([{ n: '30001' }]);
  });
});

describe('what SPARQL leaves open does not depend on the order of arrival', () => {
  test.each([
    ['SELECT (GROUP_CONCAT(?n) AS ?x) { <a> <knows>/<name> ?n }', 'B C'],
    ['SELECT (SAMPLE(?n) AS ?x) { <a> <knows>/<name> ?n }', 'B'],
    ['SELECT (?n AS ?x) { <a> <knows>/<name> ?n } ORDER BY STRLEN(?n) LIMIT 1', 'B'],
    ['SELECT (GROUP_CONCAT(?n) AS ?x) { SELECT ?n { <a> <knows>/<name> ?n } ORDER BY DESC(?n) }', 'C B'],
  ])('%s', async (query, x) => {
    expect(await new TinyWeb(PEOPLE).select(query, { sources: ['b', 'c', 'a'], concurrency: 1 })).toEqual([{ x }]);
    expect(await new TinyWeb(PEOPLE).select(query, { sources: ['c', 'b', 'a'], concurrency: 1 })).toEqual([{ x }]);
  });
});

describe("Comunica's context", () => {
  test('initial bindings become constants, and so seeds', async () => {
    const initialBindings = new BindingsFactory(DF).fromRecord({ who: DF.namedNode(`${BASE}c`) });
    expect(await new TinyWeb(PEOPLE).select('SELECT ?n { ?who <name> ?n }', { initialBindings })).toEqual([{ n: 'C' }]);
  });

  test('extension functions are called, and an unknown one is named before any request', async () => {
    const web = new TinyWeb(PEOPLE);
    const query = 'SELECT (<urn:twice>(?n) AS ?x) { <c> <name> ?n }';
    await expect(web.select(query)).rejects.toThrow('the function <urn:twice> is unknown');
    expect(web.requests).toEqual([]);
    const extensionFunctions = { 'urn:twice': async ([term]) => DF.literal(term.value.repeat(2)) };
    expect(await web.select(query, { extensionFunctions })).toEqual([{ x: 'CC' }]);
  });

  test('a query may be algebra', async () => {
    const web = new TinyWeb(PEOPLE);
    const { data } = await engine.explain('SELECT ?n { <c> <name> ?n }', web.context(), 'parsed');
    expect(await web.select(data)).toEqual([{ n: 'C' }]);
  });
});

describe('a FILTER over many solutions with the same values', () => {
  const numbers = count => Array.from({ length: count }, (_, number) => number).join(' ');
  const count = async (condition, size, context) => {
    const pattern = `VALUES ?a { ${numbers(size)} } VALUES ?b { ${numbers(size)} } FILTER(${condition})`;
    const [{ n }] = await new TinyWeb({}).select(`SELECT (COUNT(*) AS ?n) { ${pattern} }`, context);
    return Number(n);
  };

  test('is exact', async () => {
    expect([await count('?a < 10', 30), await count('?a < ?b', 260)]).toEqual([10 * 30, (260 * 259) / 2]);
  });

  test('draws RAND anew for each', async () => {
    let draws = 0;
    const random = jest.spyOn(Math, 'random').mockImplementation(() => (draws++ % 2) * 0.75);
    expect(await count('RAND() < 0.5', 30).finally(() => random.mockRestore())).toBe(450);
  });

  test("calls the caller's function for each", async () => {
    let calls = 0;
    const third = async () => DF.literal(String(calls++ % 3 === 0), DF.namedNode(`${XSD}boolean`));
    expect(await count('<urn:third>(?a)', 30, { extensionFunctions: { 'urn:third': third } })).toBe(300);
  });
});
