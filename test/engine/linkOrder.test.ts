import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../support/command';
import { BASE, short, TinyWeb } from '../support/tinyWeb';

async function requests(documents, query, context) {
  const web = new TinyWeb(documents);
  await web.select(query, { concurrency: 1, ...context });
  return web.requests.join(' ');
}

const FRIENDS = {
  me: '<x> <worksAt> <y> . <me> <knows> <a>, <b> .',
  a: '<a> <worksAt> <firm> .',
  b: '<b> <worksAt> <old> .',
  firm: '<firm> <name> "Firm" .',
  old: { redirect: 'new', status: 303 },
  new: '<old> <name> "New" .',
  x: '<x> <worksAt> <z> .',
  y: '',
  z: '',
};
const NAMES = 'SELECT ?name { <me> <knows> ?friend . ?friend <worksAt> ?firm . ?firm <name> ?name }';

describe('guided', () => {
  test('completes a partial solution before it starts another, and leaves the unconnected for last', async () => {
    expect(await requests(FRIENDS, NAMES, { priority: 'bfs' })).toBe('me x y a b z firm old new');
    expect(await requests(FRIENDS, NAMES)).toMatch(/^me a firm b old new [xyz ]+$/u);
  });

  test('starts at the seeds when the query names no resource', async () => {
    const query = 'SELECT * { ?me <knows> ?friend . ?friend <worksAt> ?firm . ?firm <name> ?name }';
    const web = { ...FRIENDS, me: '<me> <knows> <a>, <b> .' };
    expect(await requests(web, query, { sources: ['me'] })).toBe('me a firm b old new');
  });

  test('learns which of two kinds of link brings rows', async () => {
    const names = letter => Array.from({ length: 30 }, (_, at) => `${letter}${at}`);
    const web = new TinyWeb({
      me: [...names('p').map(p => `<me> <p> <${p}> .`), ...names('q').map(q => `<me> <q> <${q}> .`)].join(' '),
      ...Object.fromEntries(names('p').map(p => [p, ''])),
      ...Object.fromEntries(names('q').map(q => [q, `<${q}> <name> "${q}" .`])),
    });
    await web.select('SELECT * { { <me> <p> ?a . ?a <label> ?b } UNION { <me> <q> ?c . ?c <name> ?d } }', {
      concurrency: 1,
    });
    expect(web.requests.indexOf('q29')).toBeLessThan(40);
  });
});

describe('feedback from the joins', () => {
  test('is goes by the size of the partial solutions', async () => {
    expect(await requests(FRIENDS, NAMES, { priority: 'is' })).toBe('me x y a firm b old new z');
  });

  test.each(['?x', '(COUNT(*) AS ?n)'])('rel1 prefers the links of a document with a solution: %s', async columns => {
    const web = { s: '<s> <p> <a>, <b> .', a: '<a> <p> <c> .', b: '<b> <p> <d> ; <q> 1 .', c: '', d: '' };
    const query = `SELECT ${columns} { ?x <p> ?y ; <q> ?z }`;
    expect(await requests(web, query, { sources: ['s'], priority: 'rel1' })).toBe('s a b d c');
  });
});

describe('oracle', () => {
  test('goes by the report of an earlier run, in which a redirect counts as its target', () =>
    inFolder(async folder => {
      const [web, report] = [new TinyWeb(FRIENDS), path.join(folder, 'run.json')];
      await web.select(NAMES, { contributions: true, report });
      expect(JSON.parse(short(JSON.stringify(web.report.contributions)))).toEqual({
        me: 2,
        a: 1,
        b: 1,
        firm: 1,
        old: 1,
        new: 1,
      });
      expect(await requests(FRIENDS, NAMES, { priority: 'oracle', oracle: report })).toBe('me a b firm old new x y z');
    }));

  test('says what it lacks', () =>
    inFolder(async folder => {
      const run = oracle => requests(FRIENDS, NAMES, { priority: 'oracle', oracle });
      const file = path.join(folder, 'run.json');
      await expect(run(undefined)).rejects.toThrow('--oracle must give the report of an earlier run');
      await expect(run(file)).rejects.toThrow(`--oracle cannot read ${file}`);
      writeFileSync(file, '{ "ended": "exhausted" }');
      await expect(run(file)).rejects.toThrow('Record one with --contributions');
    }));
});

describe('provenance', () => {
  const select = (query, provenance = 'from') => new TinyWeb(FRIENDS).select(query, { provenance });

  test('is a column of the documents that a row rests on', async () => {
    expect(await select(NAMES)).toEqual([
      { name: 'Firm', from: 'a firm me' },
      { name: 'New', from: 'b me new' },
    ]);
    expect(await select(NAMES.replace('?name', '(COUNT(*) AS ?n)'))).toEqual([{ n: '2', from: 'a b firm me new' }]);
  });

  test('needs a SELECT query and a new name', async () => {
    await expect(select(NAMES, '?name')).rejects.toThrow('the query selects ?name already');
    await expect(select(NAMES, `${BASE}me`)).rejects.toThrow('--provenance takes a name for its column');
    await expect(new TinyWeb(FRIENDS).ask('ASK { <me> ?p ?o }', { provenance: 'from' })).rejects.toThrow(
      'needs a SELECT',
    );
  });
});

describe('bound', () => {
  const bound = (documents, query, sources?) =>
    requests(documents, query, { follow: ['bound'], priority: 'bfs', sources });

  test('passes over a matching triple that is not connected', async () => {
    expect(await bound({ ...FRIENDS, me: '<x> <worksAt> <y> . <me> <knows> <a> .' }, NAMES)).toBe('me a firm');
  });

  test('follows a link of an earlier document once a later one connects it', async () => {
    const documents = { me: '<me> <p> <a> . <b> <r> <c> .', a: '<a> <q> <b> .', b: '', c: '' };
    expect(await bound(documents, 'SELECT * { <me> <p> ?a . ?a <q> ?b . ?b <r> ?c }')).toMatch(/^me a (b c|c b)$/u);
  });

  test('goes along a path, and starts from VALUES', async () => {
    const documents = { a: '<a> <p> <b> . <x> <p> <y> .', b: '<b> <p> <c> .', c: '<c> <q> <d> .', d: '' };
    expect(await bound(documents, 'SELECT * { <a> <p>+ ?x . ?x <q> ?y }')).toBe('a b c d');
    expect(await bound(documents, 'SELECT * { VALUES ?x { <a> } ?x <p> ?y }')).toBe('a b');
  });

  test('counts a document as a seed when a seed redirects to it only after it has come', async () => {
    const web = new TinyWeb({ s: '<s> <p> <d> .', late: { redirect: 'd' }, d: '<x> <p> <y> .', x: '', y: '' }, [
      'late',
    ]);
    const onDocument = ({ url }) => short(url) === 'd' && web.release('late');
    await web.select('SELECT * { ?s <p> ?o }', { follow: ['bound'], sources: ['s', 'late'], onDocument });
    expect(web.requests.sort()).toEqual(['d', 'late', 's', 'x', 'y']);
  });
});
