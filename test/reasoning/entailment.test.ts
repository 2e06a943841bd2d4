import { Parser, Store } from 'n3';
import { writeFileSync } from 'node:fs';
import { inFolder } from '../support/command';
import { BASE, rowOf, short, TinyWeb } from '../support/tinyWeb';

const P = 'PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#> ';
const rdfs = { entailment: 'rdfs' };
const owl = { entailment: 'owl' };

const friends = {
  ann: '<ann> <v#friend> <bob> .',
  bob: '<bob> <w#name> "Bob" .',
  v: `${P} <v#friend> rdfs:subPropertyOf <w#knows> .`,
  w: '',
};
const NAMES = 'SELECT ?name { <ann> <w#knows> ?x . ?x <w#name> ?name }';

test.each(['symmetric-hash', 'separated', 'iterator'])(
  'an entailed triple matches and is followed (%s)',
  async join => {
    const web = new TinyWeb(friends);
    expect(await web.select(NAMES, { join })).toEqual([]);
    expect(await web.select(NAMES, { join, ...rdfs })).toEqual([{ name: 'Bob' }]);
    expect(web.requests.slice(1).sort()).toEqual(['ann', 'bob', 'v', 'w']);
  },
);

test('a row rests on its premises and on the document of the axiom', async () => {
  const seen: unknown[] = [];
  await new TinyWeb(friends).select(NAMES, { ...rdfs, onRow: (row, urls) => seen.push(rowOf(row), urls.map(short)) });
  expect(seen).toEqual([{ name: 'Bob' }, ['ann', 'bob', 'v']]);
});

test('a row comes as soon as its axiom does', async () => {
  const web = new TinyWeb(friends, ['w']);
  const next = await web.stream(NAMES, rdfs);
  expect(await next()).toEqual({ name: 'Bob' });
  web.release('w');
  expect(await next()).toBeUndefined();
});

test("a stranger cannot redefine another's term, even by way of an own one", async () => {
  const web = new TinyWeb({
    ann: '<ann> <w#name> "Ann" ; <evil#p> 1 . <bob> <w#name> "Ann" ; <w#age> 7 .',
    evil: `${P} <w#name> rdfs:subPropertyOf <w#age> ; a owl:InverseFunctionalProperty .
      <evil#p> owl:equivalentProperty <w#name> ; owl:sameAs <w#name> ; a owl:InverseFunctionalProperty .`,
    w: '',
  });
  expect(await web.select('SELECT ?age { <ann> <w#age> ?age }', owl)).toEqual([]);
  expect(web.requests).toContain('evil');
});

test.each(['symmetric-hash', 'iterator'])('an axiom counts once a late redirect shows its owner (%s)', async join => {
  const web = new TinyWeb({
    ann: '<ann> <knows> <bob> .',
    bob: '<bob> <nick> "Bobby" .',
    knows: { redirect: 'terms', status: 303 },
    name: { redirect: 'terms', status: 303 },
    nick: { redirect: 'terms', status: 303 },
    terms: `${P} <nick> rdfs:subPropertyOf <name> .`,
  });
  const rows = await web.select('SELECT ?n { <ann> <knows> ?x . ?x <name> ?n }', { ...rdfs, join, concurrency: 1 });
  expect(rows).toEqual([{ n: 'Bobby' }]);
  expect(web.requests.indexOf('nick')).toBeGreaterThan(web.requests.indexOf('terms'));
});

test('the other names of a constant are looked up, and their triples are its own', async () => {
  const web = new TinyWeb({
    ann: `${P} <ann> owl:sameAs <anna> .`,
    anna: `${P} <anne> owl:sameAs <anna> .`,
    anne: '<anne> <v#age> 7 .',
    v: '',
  });
  expect(await web.select('SELECT ?age { <ann> <v#age> ?age }', owl)).toEqual([{ age: '7' }]);
  expect(await web.select('SELECT ?age { <ann> <v#age> ?age }', rdfs)).toEqual([]);
});

test('entailed triples are in the default graph only, which FROM chooses the premises of', async () => {
  const web = new TinyWeb({ ...friends, cy: '<ann> <v#friend> <cy> .' });
  const context = { ...rdfs, sources: ['ann', 'cy'] };
  expect(await web.select('SELECT * { GRAPH ?g { <ann> <w#knows> ?x } }', context)).toEqual([]);
  expect(await web.select('SELECT * FROM <cy> { <ann> <w#knows> ?x }', context)).toEqual([{ x: 'cy' }]);
});

test('the triples of a store are premises too', async () => {
  const store = new Store(new Parser({ baseIRI: BASE }).parse(friends.ann));
  expect(await new TinyWeb(friends).select(NAMES, { ...rdfs, sources: [store] })).toEqual([{ name: 'Bob' }]);
});

test('a query whose seed fails has failed, whatever its vocabulary does', async () => {
  const query = 'SELECT * { <nobody> <w#knows> ?x }';
  await expect(new TinyWeb(friends).select(query, rdfs)).rejects.toThrow('The only seed failed');
});

describe('--schema', () => {
  const schema = `${P} <${BASE}v#friend> rdfs:subPropertyOf <${BASE}w#knows> .`;
  const context = { ...rdfs, vocabularies: false };

  test('is trusted about any term, from a URL or a file', () =>
    inFolder(async folder => {
      const web = new TinyWeb({ ...friends, moved: { redirect: 'mine' }, mine: schema });
      expect(await web.select(NAMES, { ...context, schema: [`${BASE}moved`] })).toEqual([{ name: 'Bob' }]);
      expect(web.requests).toEqual(['moved', 'mine', 'ann', 'bob']);
      for (const encoding of ['utf8', 'utf16le'] as const) {
        writeFileSync(`${folder}/my #1.ttl`, `\uFEFF${schema}\r\n`, encoding);
        expect(await web.select(NAMES, { ...context, schema: [`${folder}/my #1.ttl`] })).toEqual([{ name: 'Bob' }]);
      }
    }));

  test.each([
    [`${BASE}missing`, `--schema cannot read ${BASE}missing: 404`],
    [`${BASE}broken`, /--schema cannot read .*broken: .*line 1/u],
    ['missing.ttl', '--schema cannot read missing.ttl: ENOENT'],
  ])('fails the query if %s cannot be read whole', async (where, message) => {
    const web = new TinyWeb({ ...friends, broken: `${schema} <oops` });
    await expect(web.select(NAMES, { ...context, schema: [where] })).rejects.toThrow(message);
  });

  test('can give a constant another name, which is a link of the first document', async () => {
    const web = new TinyWeb({
      mine: `${P} <ann> owl:sameAs <anna> .`,
      ann: { redirect: 'home' },
      home: '',
      anna: '<anna> <age> 7 .',
    });
    const links: string[] = [];
    const rows = await web.select('SELECT ?age { <ann> <age> ?age }', {
      ...context,
      ...owl,
      schema: [`${BASE}mine`],
      onLink: ({ url, rule }) => links.push(`${rule} ${short(url)} after ${web.requests.at(-1)}`),
    });
    expect(rows).toEqual([{ age: '7' }]);
    expect(links.at(-1)).toBe('entailment anna after home');
  });

  test('says when it has no effect', async () => {
    const notices: string[] = [];
    await new TinyWeb(friends).select(NAMES, { schema: ['mine.ttl'], onNotice: notice => notices.push(notice) });
    expect(notices).toEqual([expect.stringContaining('--schema has no effect')]);
  });
});

test('an unknown regime is refused with the names of the known ones', async () => {
  await expect(new TinyWeb({}).select(NAMES, { entailment: 'dl' })).rejects.toThrow('This engine has: none, owl, rdfs');
});
