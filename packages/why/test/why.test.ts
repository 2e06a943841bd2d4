import { RDF_TYPE } from '@mapless/model';
import { Evaluation, expression, patterns, queryOf, term, triples } from '../../../test/support/evaluation';
import { Blame, Observations, Sampler } from '../lib/internal';
import { nearMiss } from '../lib/likeness';

const DATA = `v:ann v:name "Ann", v:ann v:knows v:bob, v:bob v:age "30", v:ann ${RDF_TYPE} v:Person, v:Person ${RDF_TYPE} v:Class`;

function why(operation) {
  const run = new Evaluation(operation);
  const observations = new Observations(queryOf(operation).patterns, true);
  observations.see(triples(DATA));
  expect([...run.add(DATA), ...run.end()]).toEqual([]);
  const blame = new Blame(new Sampler(run.dataset, run.dictionary, Infinity), observations, () => undefined);
  return blame
    .of(operation)
    .map(({ message }) => message)
    .join('\n');
}

test.each([
  ['v:nmae', 'v:name', 'in another spelling'],
  ['v:aeg', 'v:age', 'in another spelling'],
  ['v:knws', 'v:knows', 'in another spelling'],
  ['v:Name', 'v:name', 'in another letter case'],
  ['http://a.test/x', 'https://a.test/x', 'with https for http'],
  ['30', '"30"', 'with another datatype'],
  ['v:item12', 'v:item21', undefined],
  ['v:to', 'v:ot', undefined],
  ['v:name', 'v:knows', undefined],
])('%s beside %s is: %s', (wanted, found, how) => {
  expect(nearMiss([term(wanted)], [term(found)])?.how).toBe(how);
});

test.each([
  ['?s v:nmae ?n', 'No triple matches { ?s <v:nmae> ?n }. The documents have <v:name>, in another spelling.'],
  ['v:bob v:knows ?x', 'other direction: try { ?x <v:knows> <v:bob> }'],
  ['?a v:age ?n, ?a v:knows ?b', 'In the other direction it would: try { ?b <v:knows> ?a }'],
])('%s is explained', (text, expected) => {
  expect(why(patterns(text))).toMatch(expected);
});

test('a filter that compares a string with a number is told to cast', () => {
  const condition = expression('>', '?n', '18');
  expect(why({ type: 'filter', input: patterns('?s v:age ?n'), condition })).toMatch('Try xsd:decimal(?n)');
});

test.each([
  ['a pattern that matches in another graph', { type: 'graph', input: patterns('?s v:name ?n'), name: term('other') }],
  ['a class without instances', patterns(`?x ${RDF_TYPE} v:ann`)],
  ['a join with rdf:type', patterns(`?a v:name ?n, ?b ${RDF_TYPE} ?a`)],
])('no other direction is offered for %s', (_, operation) => {
  expect(why(operation)).toMatch(/^No (?![^]*direction)/u);
});
