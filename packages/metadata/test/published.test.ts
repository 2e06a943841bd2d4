import { shardedIndexOf } from '@mapless/metadata';
import { IndexBuilder, summarize } from '@mapless/metadata/internal';
import { DataFactory, Parser } from 'n3';
import { BASE, StubbedWeb } from '../../../test/support/StubbedWeb';

const summaryOf = (name, text) =>
  summarize({ url: BASE + name, quads: new Parser({ baseIRI: BASE + name }).parse(text) }, 0);

function filesOf(summaries, shardBytes?) {
  const index = new IndexBuilder();
  summaries.forEach(summary => index.add(summary));
  return index.files(shardBytes);
}

/** Gives a function that finds the documents with a link to a resource, and the Web that it reads. */
function opened({ description, folder, shards }) {
  const web = new StubbedWeb(Object.fromEntries([...shards].map(([name, text]) => [`${folder}/${name}`, text])));
  const url = `${BASE}void.ttl`;
  const quads = new Parser({ baseIRI: url }).parse(description);
  const index = shardedIndexOf({ url, quads }, DataFactory.namedNode(`${url}#dataset`), web.agent, ({ reason }) => {
    throw new Error(reason);
  });
  const find = async (name, links = {}) =>
    (await index.find({ object: BASE + name, classes: [], ...links }))
      .flatMap(({ urls }) => urls.map(each => each.slice(BASE.length)))
      .sort();
  return { web, index, find };
}

const COINS = Array.from({ length: 400 }, (_, at) =>
  summaryOf(`c${at}`, `<> a <Coin> ; <mint> <mints#m${at % 200}> .`),
);

test('each resource is in the one shard that the description names for it', async () => {
  const files = filesOf(COINS, 500);
  expect(files.shards.size).toBeGreaterThan(30);
  for (let at = 0; at < 200; at++) {
    const { web, find } = opened(files);
    expect(await find(`mints#m${at}`)).toEqual([`c${at}`, `c${at + 200}`].sort());
    expect(web.urls).toHaveLength(1);
  }
});

test('a much-linked resource makes no shard large but its own', () => {
  const large = [...filesOf(COINS, 500).shards.values()].filter(text => text.length > 600);
  expect(large.map(text => Object.keys(JSON.parse(text).backlinks).length)).toEqual([1]);
});

test('the files depend on the content alone, and other content gets another folder', () => {
  expect(filesOf(COINS.toReversed(), 500)).toEqual(filesOf(COINS, 500));
  expect(filesOf(COINS.slice(1), 500).folder).not.toBe(filesOf(COINS, 500).folder);
});

test('a document whose objects are not known is named for every resource, with its predicate', async () => {
  const dump = summaryOf('dump', Array.from({ length: 5000 }, (_, at) => `<> <cites> <x${at}> .`).join('\n'));
  const migrated = { ...summaryOf('old', '<> <mint> <mints#m1> .'), index: undefined };
  const { find } = opened(filesOf([...COINS, dump, migrated], 500));
  expect(await find('x7', { predicate: `${BASE}cites` })).toEqual(['dump']);
  expect(await find('mints#m1', { predicate: `${BASE}mint` })).toEqual(['c1', 'c201', 'old']);
});

test('a site without links has one empty shard', async () => {
  expect(await opened(filesOf([summaryOf('a', '<> <name> "A" .')])).find('b')).toEqual([]);
});

test('version 1 is read and written as docs/publishing.md gives it', async () => {
  const shard = '{"prefix":"http://example.org/","backlinks":{"MnitQe1h":[["9Wbt",[],["ann","bob"]]]}}\n';
  const likes = name => ({
    url: `http://example.org/${name}`,
    quads: new Parser({ baseIRI: 'http://example.org/' }).parse(`<${name}> <likes> <tea> .`),
  });
  expect([...filesOf(['ann', 'bob'].map(name => summarize(likes(name), 0))).shards]).toEqual([['0.json', shard]]);

  const description = `PREFIX m: <urn:mapless:void#>
    <#dataset> m:backlinks [ m:version 1 ; m:folder <f/> ; m:starts "-0 Mn zz" ] .`;
  const { index } = opened({ description, folder: 'f', shards: new Map([['2.json', shard]]) });
  const [{ urls }] = await index.find({
    object: 'http://example.org/tea',
    predicate: 'http://example.org/likes',
    classes: [],
  });
  expect(urls).toEqual(['http://example.org/ann', 'http://example.org/bob']);
});
