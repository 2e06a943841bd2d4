import { parseQuery } from '../../actor-query-parse-sparql/lib/parseQuery';
import { DataFactory } from 'rdf-data-factory';
import { judge } from '../lib/missedMatches/judge';
import { operationsOf } from '../lib/operations';
import { instantiate } from '../lib/plan/templates';

const parse = text =>
  operationsOf(parseQuery(`PREFIX : <x:> ${text}`, undefined, new DataFactory(), undefined, true).operation);
const triples = text => instantiate(parse(`INSERT DATA { ${text} }`)[0].insert, [undefined], '');

/** Each operation with a WHERE has had one walk with this report, and has deleted and inserted these triples. */
function stepsOf(update, report, { deleted = '', inserted = '', unread = [] } = {}) {
  return parse(update).map(operation => ({
    operation,
    walks: operation.where
      ? [{ where: operation.where, report: { complete: true, ...report }, unread, joinLooksUp: false }]
      : [],
    deleted: deleted ? triples(deleted) : [],
    inserted: inserted ? triples(inserted) : [],
  }));
}

const OPEN = { openPatterns: ['?s <x:open> ?o'] };

test.each([
  ['?s :p ?x FILTER NOT EXISTS { ?s :open ?o }', 'NOT EXISTS'],
  ['?s :p ?x FILTER(!EXISTS { ?s :open ?o })', 'EXISTS in an expression'],
  ['?s :p ?x BIND(EXISTS { ?s :open ?o } AS ?b)', 'EXISTS in an expression'],
  ['?s :p ?x FILTER EXISTS { ?s :q ?y MINUS { ?s :open ?o } }', 'MINUS'],
  ['?s :p ?x OPTIONAL { ?s :open ?o }', 'OPTIONAL'],
  ['?s :p ?x OPTIONAL { ?s :q ?y FILTER EXISTS { ?s :open ?o } }', 'OPTIONAL'],
  ['SELECT ?s (COUNT(*) AS ?n) { ?s :open ?o } GROUP BY ?s', 'an aggregate'],
  ['{ SELECT ?s { ?s :open ?o } ORDER BY ?o LIMIT 1 }', 'LIMIT or OFFSET'],
  ['?s :open ?o', undefined],
  ['?s :open ?o OPTIONAL { ?s :p ?x } MINUS { ?s :q ?y } FILTER NOT EXISTS { ?s :r/:r* ?z }', undefined],
  ['{ ?s :p ?x } UNION { SELECT DISTINCT ?s { GRAPH ?g { ?s :open ?o } } }', undefined],
  ['?s :p ?x FILTER(?x > 1 || EXISTS { ?s :open ?o })', undefined],
])('an open pattern in { %s } is under %s', (where, under) => {
  const { refusal, notices } = judge(stepsOf(`INSERT { ?s :new 1 } WHERE { ${where} }`, OPEN), true, false);
  expect([/, under (.*), could/u.exec(refusal)?.[1] ?? refusal, notices.length]).toEqual([under, under ? 0 : 1]);
});

test.each([
  ['a cause that names no pattern', { cappedSeeds: true }],
  ['an open pattern that the WHERE does not have in that form', { openPatterns: ['<x:a> <x:p> ?x'] }],
])('%s counts for every pattern', (_, report) => {
  const refusalOf = where => judge(stepsOf(`INSERT { ?s :new 1 } WHERE { ${where} }`, report), true, false).refusal;
  expect([refusalOf('?s :p ?x'), refusalOf('?s :p ?x MINUS { ?s :q ?y }')]).toEqual([
    undefined,
    expect.stringContaining('MINUS'),
  ]);
});

test.each([
  ['DELETE { ?s :p ?o } INSERT { ?o :p ?s } WHERE { ?s :open ?o }', { deleted: ':a :p :b' }, 'take back the change'],
  ['DELETE { ?s :p 1 } INSERT { ?s :p 2 } WHERE { ?s :open ?o }', { deleted: ':a :p 1' }, undefined],
  [
    'INSERT DATA { :a :p 1 } ; DELETE { ?s :p 1 } WHERE { ?s :open ?o }',
    { inserted: ':a :p 1' },
    'take back the change',
  ],
  ['DELETE { ?s :p 1 } WHERE { ?s :open ?o } ; INSERT { ?x :q 1 } WHERE { ?x :p ?y }', {}, 'a later operation reads'],
  ['DELETE { ?s :p 1 } WHERE { ?s :open ?o } ; INSERT { ?x :q 1 } WHERE { ?x :r ?y }', {}, undefined],
])('a missed solution of %s', (update, done, reason) => {
  expect(judge(stepsOf(update, OPEN, done), true, false).refusal ?? 'none').toContain(reason ?? 'none');
});

test.each([
  [{ complete: false, ended: 'timeout' }, {}, [true, false]],
  [{}, { unread: [{ url: 'http://web.test/a', reason: '500' }] }, [true, false]],
  [{ complete: false, ended: 'aborted' }, {}, [true, true]],
])('a walk with %j and %j is refused, without and with force: %j', (report, more, refused) => {
  const steps = stepsOf('DELETE WHERE { ?s :p ?o }', report, more);
  expect([false, true].map(force => judge(steps, true, force).refusal !== undefined)).toEqual(refused);
});
