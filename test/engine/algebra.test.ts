import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { DataFactory } from 'n3';
import { translate } from 'sparqlalgebrajs';
import { BASE, TinyWeb } from '../support/tinyWeb';

const web = new TinyWeb({
  ann: '<ann> <knows> <bob>, <cy> ; <age> 30 ; <name> "Ann" .',
  bob: '<bob> <knows> <cy> ; <age> 40 ; <name> "Bob" ; <home> [ <city> "Gent" ] .',
  cy: '<cy> <age> 50 .',
});

describe.each([
  ['as it comes', {}],
  ["with Comunica 2's settings", { quads: true, blankToVariable: true }],
  ["with N3's terms", { dataFactory: DataFactory }],
])('algebra of sparqlalgebrajs, %s', (_, settings) => {
  const algebra = query => translate(query, { baseIRI: BASE, ...settings });

  test.each([
    'SELECT * { <ann> <knows> ?x . ?x <age> ?age FILTER (-?age < -45 || ?age NOT IN (50, 60) && ISIRI(?x)) }',
    'SELECT ?city { <ann> <knows> [ <home> [ <city> ?city ] ] }',
    'SELECT * { VALUES (?x ?n) { (<ann> 1) (<bob> UNDEF) } ?x <name> ?name }',
    'SELECT * { <ann> <knows>+/(<age>|!<knows>) ?value FILTER ISLITERAL(?value) }',
    'SELECT * { <ann> <knows> ?x OPTIONAL { ?x <name> ?name FILTER (STRLEN(?name) = 3) } }',
    'SELECT * { <ann> <knows> ?x FILTER NOT EXISTS { ?x <name> [] } BIND (ISBLANK(BNODE()) AS ?blank) }',
    'SELECT (COUNT(*) AS ?n) (SUM(?age) AS ?sum) (GROUP_CONCAT(DISTINCT "a") AS ?a) { <ann> <knows>/<age> ?age }',
    'SELECT ?age { <ann> <knows> ?x . ?x <age> ?age } ORDER BY DESC(?age) LIMIT 1',
    'SELECT * { GRAPH ?g { <bob> <age> ?age } BIND (<http://www.w3.org/2001/XMLSchema#string>(?age) AS ?text) }',
  ])('%s', async query => {
    const rows = await web.select(query);
    expect(rows).not.toEqual([]);
    expect(await web.select(algebra(query))).toEqual(rows);
  });

  test('initialBindings reach its expressions', async () => {
    const initialBindings = new BindingsFactory(DataFactory).fromRecord({ least: DataFactory.literal(45) });
    const query = algebra('SELECT ?x { <ann> <knows> ?x . ?x <age> ?age FILTER (?age > ?least) }');
    expect(await web.select(query, { initialBindings })).toEqual([{ x: 'cy' }]);
  });

  test('the other query forms', async () => {
    expect(await web.ask(algebra('ASK { <ann> <knows>/<age> 50 }'))).toBe(true);
    expect(await web.triples(algebra('DESCRIBE <cy>'))).toEqual(['cy age 50']);
    expect(await web.triples(algebra('CONSTRUCT { [] <is> ?age } { <cy> <age> ?age }'))).toEqual([
      expect.stringMatching(/ is 50$/u),
    ]);
  });
});
