import { Parser } from 'n3';
import { migrate, postingsOf } from '../lib';
import { parseSummary, summarize, summarizeRedirect, summaryEntry, toVoid, VoidReader } from '../lib/internal';

const URL = 'http://web.test/ann';
const parse = text => new Parser({ baseIRI: URL }).parse(`PREFIX void: <http://rdfs.org/ns/void#> ${text}`);
const SUMMARY = summarize(
  { url: URL, quads: parse('<#me> a <Person> ; <name> "Secret" ; <knows> <bob#me>, <cy#me> .') },
  1000,
);

function read(triples) {
  const reader = new VoidReader();
  triples.forEach(triple => reader.add(triple));
  return [...reader.summaries(5000)];
}

test('a summary counts instances and triples, and keeps no literal', () => {
  expect([...SUMMARY.classes]).toEqual([['http://web.test/Person', 1]]);
  expect([...SUMMARY.predicates.values()].map(({ triples }) => triples)).toEqual([1, 1, 2]);
  expect(summaryEntry('public', SUMMARY)[1]).not.toContain('Secret');
});

test("only other documents' IRIs get a posting", () => {
  expect(postingsOf(summaryEntry('public', SUMMARY))).toEqual(Array(3).fill(expect.stringMatching(/^public\/o/u)));
});

test.each([
  ['a document', SUMMARY],
  ['a redirect', summarizeRedirect(URL, `${URL}.ttl`, 1000)],
])('the summary of %s comes back from its stored form, and from VoID', (_, summary) => {
  expect(parseSummary(summaryEntry('public', summary)[1])).toMatchObject(summary);
  expect(read(toVoid(summary).reverse())).toEqual([summary]);
});

test.each(['', '{}', '[1,"u",null,[["c",-1]],[]]', '[1,"u",null,[],[["p",1,"short",""]]]'])(
  'the value %j is damaged',
  value => expect(() => parseSummary(value)).toThrow('it is damaged'),
);

test("a publisher's VoID needs no fingerprints, and no date", () => {
  const [summary] = read(parse('<#set> void:propertyPartition [ void:property <name> ; void:triples 7 ] .'));
  expect(summary).toMatchObject({ url: URL, seen: 5000 });
  expect([...summary.predicates]).toEqual([['http://web.test/name', { triples: 7, subjects: [], objects: [] }]]);
  expect(() => read(parse('<> void:classPartition [ void:class <C> ; void:entities "many" ] .'))).toThrow('"many"');
});

test('a migration gives a summary of format 1 its index, and leaves other entries as they are', async () => {
  const [key, value] = summaryEntry('public', SUMMARY);
  const old = JSON.stringify(JSON.parse(value).slice(0, -1));
  const pages = { first: { entries: [[key, old]], cursor: 'last' }, last: { entries: [['public/t/x', '[1]']] } };
  const changes = [];
  await migrate({ scan: async (_, __, cursor = 'first') => pages[cursor] }, async some => changes.push(...some));
  expect(postingsOf([key, old])).toEqual([]);
  expect(postingsOf([key, changes[0][2]])).toHaveLength(3);
  expect(changes[1]).toEqual(['public/t/x', '[1]', '[1]']);
});
