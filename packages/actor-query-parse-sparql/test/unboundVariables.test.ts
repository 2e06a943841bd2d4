import { DataFactory } from 'rdf-data-factory';
import { parseQuery } from '../lib/parseQuery';
import { noticesOfUnbound } from '../lib/unboundVariables';

const noticesOf = (query, given = []) =>
  noticesOfUnbound(parseQuery(query, 'http://a.test/', new DataFactory(), undefined, true).operation, name =>
    given.includes(name),
  );

test.each([
  'SELECT ?nmae { ?s <p> ?name }',
  'SELECT (STR(?nmae) AS ?text) { ?s <p> ?name }',
  'SELECT (COUNT(?nmae) AS ?n) { ?s <p> ?name }',
  'SELECT (COUNT(*) AS ?n) { ?s <p> ?name } GROUP BY ?nmae',
  'SELECT * { ?s <p> ?name } ORDER BY DESC(?nmae)',
  'SELECT * { ?s <p> ?name FILTER(!BOUND(?nmae)) }',
  'SELECT * { ?s <p> ?o OPTIONAL { ?s <q> ?name FILTER(?nmae > 1) } }',
  'CONSTRUCT { ?s <q> ?nmae } { ?s <p> ?name }',
  'CONSTRUCT { ?s <q> <<( ?s <q> ?nmae )>> } { ?s <p> ?name }',
  'DESCRIBE ?nmae { ?s <p> ?name }',
  'DELETE { ?s <p> ?nmae } WHERE { ?s <p> ?name }',
  'INSERT { GRAPH ?nmae { ?s <p> 1 } } WHERE { ?s <p> ?name }',
])('%s has a slip', query => {
  expect(noticesOf(query)).toEqual(['Nothing in the query binds ?nmae. Did you mean ?name?']);
});

test.each([
  'SELECT ?s ?p ?o ?g { GRAPH ?g { ?s ?p ?o } }',
  'SELECT ?a ?b { ?a <p>+ ?b }',
  'SELECT ?a ?b { VALUES (?a ?b) { (1 UNDEF) } }',
  'SELECT ?a { BIND(1 AS ?a) }',
  'SELECT ?a { ?s <p> <<( ?s <p> ?a )>> }',
  'SELECT ?k (SUM(?o) AS ?n) { ?s <p> ?o } GROUP BY (STR(?s) AS ?k) HAVING(COUNT(*) > 1) ORDER BY ?n',
  'ASK { FILTER EXISTS { ?s <p> ?o FILTER(?o > 1) } }',
  'CONSTRUCT WHERE { ?s <p> ?o }',
  'DELETE WHERE { ?s <p> ?o }',
  'SELECT ?itemLabel { SERVICE <sparql> { ?item <p> 1 } }',
])('%s binds all its variables', query => {
  expect(noticesOf(query)).toEqual([]);
});

test('only a near name is offered, and a variable that the caller binds is bound', () => {
  expect(noticesOf('SELECT ?x ?S ?age { ?s <p> 1 }', ['age'])).toEqual([
    'Nothing in the query binds ?S. Did you mean ?s?',
    'Nothing in the query binds ?x.',
  ]);
  expect(noticesOf('SELECT ?x {}')).toEqual(['Nothing in the query binds ?x.']);
});
