import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { toObject, UsageError } from '@mapless/query-sparql';
import { DataFactory } from 'rdf-data-factory';
import { MockEndpoint } from '../support/mockEndpoint';
import { BASE, engine, TinyWeb } from '../support/tinyWeb';
import { WritableWeb } from '../update/WritableWeb';

const DF = new DataFactory();
const iri = name => new URL(name, BASE);
const PEOPLE = {
  ann: `<ann> <name> "Ann" ; <age> 30 ; <height> 1.7 ; <busy> true ; <knows> <bob>, <cy> ;
    <born> "1996-05-01T10:00:00Z"^^<http://www.w3.org/2001/XMLSchema#dateTime> .`,
  bob: String.raw`<bob> <name> "x\" } #" ; <age> 40 .`,
  cy: '<cy> <name> "Cy"@en ; <age> 30 .',
};
const select = (query, initialBindings, more?) =>
  new TinyWeb(PEOPLE).sequence(query, { sources: ['ann', 'bob', 'cy'], initialBindings, ...more });

test('an IRI is a seed where the query could have named it, and a predicate is none', async () => {
  const web = new TinyWeb(PEOPLE);
  const initialBindings = { who: iri('cy'), p: iri('age') };
  expect(await web.select('SELECT * { ?who ?p ?o }', { initialBindings })).toEqual([{ who: 'cy', p: 'age', o: '30' }]);
  expect(web.requests).toEqual(['cy']);
});

test.each([
  ['x" } #', 'bob'],
  [40, 'bob'],
  [40n, 'bob'],
  [1.7, 'ann'],
  [true, 'ann'],
  [new Date('1996-05-01T10:00:00Z'), 'ann'],
  [iri('cy'), 'ann'],
  [DF.literal('Cy', 'EN'), 'cy'],
  [{ termType: 'Literal', value: 'Ann' }, 'ann'],
  [`${BASE}cy`, undefined],
  ['40', undefined],
])('%p is one term', async (value, s) => {
  expect(await select('SELECT ?s { ?s ?p ?value }', new Map([['?value', value]]))).toEqual(s ? [{ s }] : []);
});

test.each([
  ['SELECT ?age (COUNT(*) AS ?n) { ?s <age> ?age } GROUP BY ?age', { age: 30 }, [{ age: '30', n: '2' }]],
  ['SELECT ?age (COUNT(*) AS ?n) { ?s <age> ?age } GROUP BY ?age', { age: 31 }, []],
  ['SELECT ?age { ?s <age> ?age MINUS { ?s <busy> true } }', { s: iri('ann') }, []],
  ['SELECT ?age { ?s <age> ?age MINUS { ?s <busy> true } }', { s: iri('bob') }, [{ age: '40' }]],
  ['SELECT ?s ?min { ?s <age> ?a FILTER(?a > ?min) } ORDER BY DESC(?s) LIMIT 1', { min: 1 }, [{ s: 'cy', min: '1' }]],
  ['SELECT ?s { { SELECT ?s { ?s <age> ?age } } }', { age: 40 }, [{ s: 'bob' }]],
  ['SELECT ?s { ?s <age> 30 FILTER EXISTS { ?s <name> ?name } FILTER(BOUND(?name)) }', { name: 'Ann' }, [{ s: 'ann' }]],
  ['SELECT ?s { ?s <age> 40 FILTER(?on) }', { on: false }, []],
  ['SELECT ?age { GRAPH ?g { ?s <age> ?age } }', { g: iri('bob') }, [{ age: '40' }]],
  ['SELECT ?s { ?s <knows>+ ?__proto__ }', new Map([['__proto__', iri('cy')]]), [{ s: 'ann' }]],
  ['BASE <deep/> SELECT (IRI(?name) AS ?s) {}', { name: 'a' }, [{ s: 'deep/a' }]],
])('%s', async (query, parameters, rows) => {
  const notices = [];
  expect(await select(query, parameters, { onNotice: notice => notices.push(notice) })).toEqual(rows);
  expect(notices).toEqual([]);
});

test('CONSTRUCT, DESCRIBE and SERVICE take parameters', async () => {
  const web = new TinyWeb(PEOPLE);
  const initialBindings = { s: iri('cy') };
  expect(await web.triples('CONSTRUCT WHERE { ?s <age> ?a }', { initialBindings })).toEqual(['cy age 30']);
  expect(await web.triples('DESCRIBE ?s', { initialBindings })).toEqual(['cy age 30', 'cy name Cy']);
  const query = 'SELECT ?n { SERVICE ?at { SELECT ?age (COUNT(*) AS ?n) { ?s <age> ?age } GROUP BY ?age } }';
  const endpoint = new MockEndpoint(Object.values(PEOPLE).join('\n'));
  expect(await endpoint.select(query, { initialBindings: { at: iri('sparql'), age: 30 } })).toEqual([{ n: '2' }]);
});

test.each([
  [{ nmae: 'Ann' }, 'The query has no variable for the parameter ?nmae. Did you mean ?name?'],
  [{ title: 'Ann' }, 'Its variables are ?s, ?name, ?twice'],
  [{ name: undefined }, 'The parameter ?name is undefined.'],
  [{ name: ['Ann', 'Cy'] }, 'is an array'],
  [{ name: new Date('never') }, 'is an invalid Date'],
  [{ name: '\uD83D' }, 'lone surrogate'],
  [{ name: DF.variable('s') }, 'that is no variable'],
  [{ name: DF.literal('a', 'en } #') }, 'illegal language tag'],
  [{ s: DF.namedNode(`${BASE}a> <b`) }, 'a character that an IRI cannot have'],
  [{ s: DF.blankNode() }, 'has a blank node'],
  [{ twice: 2 }, '?twice is a parameter, so the query cannot give it a value with AS.'],
  ['name=Ann', 'initialBindings has to be an object or a Map'],
])('%j is refused', async (parameters, message) => {
  const rows = select('SELECT ?s { ?s <name> ?name BIND(1 AS ?twice) }', parameters);
  await expect(rows).rejects.toThrow(message);
  await expect(rows).rejects.toThrow(UsageError);
});

test('a URL that is given as a string gets a notice in a pattern, and stops an update', async () => {
  const web = new WritableWeb({ ann: '' });
  const initialBindings = { s: `${BASE}ann` };
  expect(await engine.queryBoolean('ASK { ?s ?p ?o }', web.context({ sources: ['ann'], initialBindings }))).toBe(false);
  expect(web.notices).toEqual([expect.stringContaining('?s stands in the place of an IRI')]);
  await expect(web.update('INSERT DATA { ?s <age> 1 }', { initialBindings })).rejects.toThrow('as a URL object');
});

test('an RDF/JS Bindings may name a variable that the query lacks', async () => {
  const initialBindings = new BindingsFactory(DF).fromRecord({ name: DF.literal('Ann'), other: DF.literal('') });
  expect(await select('SELECT ?s { ?s <name> ?name }', initialBindings)).toEqual([{ s: 'ann' }]);
});

describe('an update', () => {
  const initialBindings = { who: iri('ann'), old: 30, text: '" } ; DROP GRAPH <bob> #' };
  const changed = `ann note ${initialBindings.text}`;

  test.each([
    ['DELETE DATA { ?who <age> ?old } ; INSERT DATA { ?who <note> ?text }', changed],
    ['DELETE DATA { GRAPH ?who { ?who <age> ?old } } ; INSERT { ?who <note> ?text } WHERE {}', changed],
    ['DELETE { ?who ?p ?old } INSERT { ?who <note> ?text } WHERE { ?who ?p ?old }', changed],
    ['DELETE WHERE { ?who ?p ?old } ; DELETE WHERE { ?who ?p ?text }', ''],
  ])('%s', async (update, ann) => {
    const web = new WritableWeb({ ann: '<ann> <age> 30 .', bob: '<bob> <age> 30 .' }, { comparesSpellings: true });
    await web.update(update, { initialBindings });
    expect(web.state).toEqual({ ann, bob: 'bob age 30' });
    expect(web.notices).toEqual([]);
  });

  test('with DATA needs a value for every variable', async () => {
    const web = new WritableWeb({ ann: '' });
    const update = 'INSERT DATA { ?who <note> ?text }';
    await expect(web.update(update, { initialBindings: { who: iri('ann') } })).rejects.toThrow('?text has no value');
    await expect(web.update(update)).rejects.toThrow(UsageError);
    expect(web.writes).toEqual([]);
  });
});

test.each([
  ['"Ann"@en', 'Ann'],
  ['<ann>', `${BASE}ann`],
  ['"007"', '007'],
  ['-007', -7],
  ['"5"^^xsd:unsignedByte', 5],
  ['9007199254740993', 9007199254740993n],
  ['4.50', 4.5],
  ['0.00000001', 1e-8],
  ['0.12345678901234567890', '0.12345678901234567890'],
  ['1e3', 1000],
  ['"-INF"^^xsd:float', -Infinity],
  ['"0"^^xsd:boolean', false],
  ['"many"^^xsd:integer', 'many'],
  ['"2020-02-20T20:20:20.250000+02:00"^^xsd:dateTime', new Date('2020-02-20T18:20:20.250Z')],
  ['"2020-02-20T20:20:20"^^xsd:dateTime', new Date('2020-02-20T20:20:20Z')],
  ['"2020-02-20T20:20:20.0001Z"^^xsd:dateTime', '2020-02-20T20:20:20.0001Z'],
  ['"2020-02-20"^^xsd:date', new Date('2020-02-20')],
  ['"2020-02-30"^^xsd:date', '2020-02-30'],
  ['"-0044"^^xsd:gYear', '-0044'],
])('toObject gives %s as %p', async (term, value) => {
  const query = `SELECT ?value ?unbound { BIND(${term} AS ?value) }`;
  const [row] = await (await engine.queryBindings(query, { baseIRI: BASE })).toArray();
  expect(Object.entries(toObject(row))).toEqual([['value', value]]);
});
