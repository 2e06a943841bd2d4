import { DataFactory } from 'rdf-data-factory';
import { parseQuery } from '../lib/parseQuery';

// The error's place is the one after the ▸.
test.each([
  'SELECT ▸* { ?s ?p ?o } GROUP BY ?s',
  '# SELECT\n▸SELECT ?o { ?s ?p ?o } GROUP BY ?s',
  'SELECT (COUNT(?o) AS ?n) (STR(▸?o) AS ?t) { ?s ?p ?o } GROUP BY ?s',
  'SELECT ?o { ?s ?p ?o BIND(STR(?o) AS ▸?o) }',
  'SELECT * { { BIND(1 AS ?x) } UNION { ?x ?p "AS ?x" bind(2 as ▸$x) } }',
  'SELECT (1 AS ▸?s) { SELECT ?s { ?s ?p ?o } }',
  'SELECT ?s (STR(?s) AS ?t) ▸?s { ?s ?p ?o }',
  'SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER(▸COUNT(?o) > 1) }',
  'SELECT (SUM(▸COUNT(?o)) AS ?n) { ?s ?p ?o }',
  'SELECT * { _:a ?p ?o OPTIONAL { ▸_:a ?q ?r } }',
  'SELECT * { ?s ?p "nope:a" ; ▸nope:b ?o }',
])('the error of %j has its place', marked => {
  const before = marked.slice(0, marked.indexOf('▸')).split('\n');
  expect(() => parseQuery(marked.replace('▸', ''), undefined, new DataFactory())).toThrow(
    `at line ${before.length}, column ${before.at(-1).length + 1}:`,
  );
});
