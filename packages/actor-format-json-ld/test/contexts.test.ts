import ResolvedContext from 'jsonld/lib/ResolvedContext';
import { BASE, read, TinyReader } from '../../../test/support/TinyReader';

const TYPE = 'application/ld+json';
const json = value => ({ type: TYPE, body: JSON.stringify(value) });
const context = value => json({ '@context': value });
const using = (value, members = { p: 'v' }) => json({ '@context': value, '@id': '#it', ...members });

/** The lines of some documents, which one query reads in turn. */
async function readAll(documents, ...names) {
  const reader = new TinyReader(documents);
  const lines = [];
  for (const name of names) {
    lines.push(...(await reader.lines(name)));
  }
  return lines;
}

describe('@import', () => {
  test('is relative to each document', async () => {
    const documents = {
      'x/a': using({ '@import': 'terms' }),
      'x/terms': context({ p: 'urn:x:price' }),
      'y/a': using({ '@import': 'terms' }),
      'y/terms': context({ p: 'urn:x:pages' }),
    };
    expect(await readAll(documents, 'x/a', 'y/a')).toEqual(['x/a#it price "v"', 'y/a#it pages "v"']);
  });

  test('of one context leaves each importer its own terms, and the context as it is', async () => {
    const terms = `${BASE}terms`;
    const documents = {
      a: using({ '@import': terms, p: 'urn:x:first' }),
      b: using({ '@import': terms, p: 'urn:x:second' }),
      c: using(terms),
      terms: context({ p: 'urn:x:imported' }),
    };
    const lines = ['a#it first "v"', 'b#it second "v"', 'c#it imported "v"'];
    expect(await readAll(documents, 'a', 'b', 'c')).toEqual(lines);
    expect(await readAll(documents, 'c', 'b', 'a')).toEqual(lines.toReversed());
  });

  test('in a remote context is relative to that context', async () => {
    const documents = {
      a: using('x/outer'),
      'x/outer': context({ '@import': 'inner' }),
      'x/inner': context({ p: 'urn:x:p' }),
    };
    expect(await readAll(documents, 'a')).toEqual(['a#it p "v"']);
  });

  test('of a context with an @import is refused', async () => {
    const documents = { a: using({ '@import': 'terms' }), terms: context({ '@import': 'terms' }) };
    expect(await readAll(documents, 'a')).toEqual([expect.stringContaining('terms cannot be imported')]);
  });
});

test.each([
  ['a remote context', 'terms', 'doc#it'],
  ['a remote context after one of the document', [{ '@base': 'own/' }, 'terms'], 'own/#it'],
  ['a context that the document imports', { '@import': 'terms' }, 'other/#it'],
])('the @base of %s', async (_, value, subject) => {
  const terms = context({ '@base': `${BASE}other/`, p: 'urn:x:p' });
  expect(await readAll({ doc: using(value), terms }, 'doc')).toEqual([`${subject} p "v"`]);
});

test('a scoped context that cannot be loaded is named', async () => {
  const doc = using({ '@vocab': 'urn:x:', Note: { '@context': 'gone' } }, { '@type': 'Note' });
  expect(await readAll({ doc }, 'doc')).toEqual([expect.stringMatching(/^! Cannot load the context gone: .*404/u)]);
});

test('a Link header can name the context of plain JSON', async () => {
  const headers = { link: '<terms>; rel="http://www.w3.org/ns/json-ld#context"' };
  const doc = { type: 'application/json', body: '{"p":"v"}', headers };
  expect(await readAll({ doc, terms: context({ p: 'urn:x:p' }) }, 'doc')).toEqual(['_1 p "v"']);
  expect(await readAll({ doc }, 'doc')).toEqual([expect.stringContaining('404')]);
});

test('a context is found behind a page, and names others relative to where it is', async () => {
  const home = { type: 'text/html', body: '<html>', headers: { link: `<v1/a>; rel=alternate; type="${TYPE}"` } };
  const documents = { doc: using('home'), home, 'v1/a': context(['b']), 'v1/b': context({ p: 'urn:x:p' }) };
  expect(await readAll(documents, 'doc')).toEqual(['doc#it p "v"']);
});

test.each([
  [{ p: 'urn:x:p', q: { '@id': 'urn:x:p', '@context': { r: 'urn:x:p' } } }, { q: { '@id': '#b' } }, 'doc#b'],
  [{ '@vocab': '#', p: { '@id': 'urn:x:p', '@type': '@vocab' } }, { p: 'b' }, 'doc#b'],
  [{ '@vocab': 'v/a:', p: { '@id': 'urn:x:p', '@type': '@vocab' } }, { p: 'b' }, 'v/a:b'],
])('documents that share the context %j keep their own bases', async (shared, members, object) => {
  const doc = using(`${BASE}terms`, members);
  expect(await readAll({ 'x/doc': doc, 'y/doc': doc, terms: context(shared) }, 'x/doc', 'y/doc')).toEqual(
    ['x', 'y'].map(folder => `${folder}/doc#it p ${folder}/${object}`),
  );
});

test('a context is processed once, however many documents name it', async () => {
  const processed = jest.spyOn(ResolvedContext.prototype, 'setProcessed');
  const doc = using(`${BASE}terms`);
  expect(await readAll({ a: doc, b: doc, c: doc, terms: context({ p: 'urn:x:p' }) }, 'a', 'b', 'c')).toHaveLength(3);
  expect(processed).toHaveBeenCalledTimes(1);
  processed.mockRestore();
});

test('a context never comes from a file', async () => {
  expect(await read(TYPE, using('file:///context.jsonld').body)).toEqual([expect.stringContaining('Not an HTTP URL')]);
});
