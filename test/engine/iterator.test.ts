import { settled, TinyWeb } from '../support/tinyWeb';

const iterator = { join: 'iterator' };
const FRIENDS = {
  me: '<me> <knows> <a>, <b> . <x> <livesIn> <nowhere> .',
  a: '<a> <livesIn> <ghent> ; <nick> "A" .',
  b: '<b> <livesIn> <oslo> ; <name> "B" .',
  ghent: '<ghent> <name> "Ghent" ; <in> <belgium> .',
  oslo: '<oslo> <name> "Oslo" .',
  belgium: '<belgium> <in> <europe> .',
};
const CITIES = 'SELECT ?name { <me> <knows> ?friend . ?friend <livesIn> ?city . ?city <name> ?name }';

test('looks up only what its solutions mention, in the order of Algorithm 1', async () => {
  const web = new TinyWeb(FRIENDS);
  expect(await web.sequence(CITIES, { ...iterator, prefetch: false })).toEqual([{ name: 'Ghent' }, { name: 'Oslo' }]);
  expect(web.requests).toEqual(['me', 'a', 'ghent', 'b', 'oslo']);
});

test('prefetches for later solutions, several iterators deep, while it waits for the first', async () => {
  const web = new TinyWeb(FRIENDS, ['a']);
  const rows = web.sequence(CITIES, iterator);
  await settled();
  expect(web.requests).toEqual(['me', 'a', 'b', 'oslo']);
  web.release('a');
  expect(await rows).toEqual([{ name: 'Ghent' }, { name: 'Oslo' }]);
});

test('matches in a snapshot, which a prefetched document is not yet part of', async () => {
  const documents = { me: '<me> <knows> <a>, <b> .', a: '', b: '<a> <name> "A, says b" . <b> <name> "B" .' };
  const query = 'SELECT ?name { <me> <knows> ?friend . ?friend <name> ?name }';
  const web = new TinyWeb(documents, ['a']);
  const rows = web.select(query, iterator);
  await settled();
  web.release('a');
  expect(await rows).toEqual([{ name: 'B' }]);
  expect(await web.select(query)).toEqual([{ name: 'A, says b' }, { name: 'B' }]);
});

test('looks up predicates only under the rule that follows them', async () => {
  const web = new TinyWeb(FRIENDS);
  await web.select('SELECT * { <me> <knows> ?friend . ?friend <nick> ?nick }', {
    ...iterator,
    follow: ['match', 'predicates'],
  });
  expect(web.requests.sort()).toEqual(['a', 'b', 'knows', 'me', 'nick']);
});

test.each([
  ['OPTIONAL', '<me> <knows> ?f OPTIONAL { ?f <livesIn> ?c . ?c <in> ?x }', [{ x: 'belgium' }, {}]],
  ['UNION', '<me> <knows> ?f { ?f <nick> ?x } UNION { ?f <name> ?x }', [{ x: 'A' }, { x: 'B' }]],
  ['EXISTS', '<me> <knows> ?x FILTER EXISTS { ?x <livesIn> ?c . ?c <in> ?y }', [{ x: 'a' }]],
  ['a path', '<me> <knows> ?f . ?f <livesIn> ?c . ?c <in>+ ?x', [{ x: 'belgium' }, { x: 'europe' }]],
])('carries its solutions into %s', async (_, pattern, rows) => {
  const found = await new TinyWeb(FRIENDS).select(`SELECT ?x { ${pattern} }`, iterator);
  expect(found).toHaveLength(rows.length);
  expect(found).toEqual(expect.arrayContaining(rows));
});

test('loads the members of a container with the container', async () => {
  const web = new TinyWeb({ ...FRIENDS, 'all/': '<> <http://www.w3.org/ns/ldp#contains> <../oslo> .' });
  expect(await web.select('SELECT ?n { ?s <name> ?n }', { ...iterator, sources: ['all/'] })).toEqual([{ n: 'Oslo' }]);
});

test('ends at a bound, and says so', async () => {
  const web = new TinyWeb(FRIENDS);
  expect(await web.select(CITIES, { ...iterator, prefetch: false, maxDocuments: 3 })).toEqual([{ name: 'Ghent' }]);
  expect(web.report).toMatchObject({ ended: 'max-documents', complete: false, documents: 3 });
});
