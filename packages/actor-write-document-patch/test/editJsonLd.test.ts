import jsonld from 'jsonld';
import { Parser } from 'n3';
import { editJsonLd } from '../lib/editJsonLd';

const url = 'http://web.test/a';
const CONTEXT = { '@context': { p: 'urn:p', q: 'urn:q', link: { '@id': 'urn:link', '@type': '@id' } } };
const triples = text => new Parser({ baseIRI: url }).parse(text);
const parse = async text => triples(await jsonld.toRDF(JSON.parse(text), { base: url, format: 'application/n-quads' }));

async function edit(json, deleted, inserted = '') {
  const change = { url, deleted: triples(deleted), inserted: triples(inserted) };
  return JSON.parse(await editJsonLd(change, { text: JSON.stringify({ ...CONTEXT, ...json }), parse }));
}

test('only the deleted values go, and the context and an unknown key stay', async () => {
  const json = { '@id': '#it', note: 1, p: [1, 2, { '@value': 'x', '@language': 'en-GB' }], q: 1, link: 'b' };
  expect(await edit(json, '<#it> <urn:p> 1, "x"@en-gb ; <urn:link> <b> .')).toEqual({
    ...CONTEXT,
    '@id': '#it',
    note: 1,
    p: [2],
    q: 1,
  });
});

test('a new triple goes to the node of its subject, or to a new one', async () => {
  expect(await edit({ '@id': '#it', p: 1 }, '', '<#it> <urn:q> "x" . <#other> <urn:q> <b> .')).toEqual({
    ...{ ...CONTEXT, '@id': '#it', p: 1, 'urn:q': [{ '@value': 'x' }] },
    '@included': [{ '@id': `${url}#other`, 'urn:q': [{ '@id': 'http://web.test/b' }] }],
  });
});

test('a link is not deleted with the node that it embeds', async () => {
  await expect(edit({ '@id': '#it', p: { '@id': '#b', q: 1 } }, '<#it> <urn:p> <#b> .')).rejects.toThrow(
    'cannot be edited',
  );
});
