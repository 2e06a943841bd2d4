// Documents as they are published.
import { read, readValues } from '../../../test/support/TinyReader';

const VOCABULARY = { '@vocab': 'urn:x:' };
const json = value => ['application/ld+json', typeof value === 'string' ? value : JSON.stringify(value)];

test.each([
  [json({ '@context': VOCABULARY, '@id': '/log/09:30:15', p: 1 }), ['log/09:30:15 p 1']],
  [json({ '@context': VOCABULARY, '@id': '.acl', p: 1 }), ['.acl p 1']],
  [
    json({
      '@context': { Box: { '@id': 'urn:x:Box', '@context': { has: 'urn:x:has' } } },
      '@type': 'Box',
      has: [{ '@context': VOCABULARY, '@id': '#in', p: 1 }],
    }),
    ['_ a Box', '_ has doc#in', 'doc#in p 1'],
  ],
  [json({ '@context': { ...VOCABULARY, '@direction': 'ltr' }, '@id': '', p: 'v' }), ['doc p v']],
  [
    json('{ "@id": "", "urn:x:p": [12345678901234567891, "12345678901234567892", 1.5] }'),
    ['doc p 1.5E0', 'doc p 12345678901234567891', 'doc p 12345678901234567892'],
  ],
  [json({ '@context': { in: { '@id': '@nest', '@context': VOCABULARY } }, '@id': '', in: { p: 1 } }), ['doc p 1']],
])('%j', async (document, triples) => {
  expect(await readValues(document)).toEqual(triples);
});

test.each([
  [json({ '@id': 'urn:x:s', 'urn:x:p': [{ '@id': 'urn:a b' }, 1] }), 'Malformed IRI'],
  [
    json({ '@id': 'urn:x:s', 'urn:x:p': [{ '@id': 5 }, 1], 'urn:x:q': { '@value': 'v', '@language': 5 } }),
    'Invalid JSON-LD',
  ],
])('%j costs no other triple, and warns', async (document, warning) => {
  expect(await readValues(document)).toEqual(['s p 1', expect.stringContaining(warning)]);
});

test('a long JSON-LD collection has all its members, and a long JSON literal no more', async () => {
  const members = Array.from({ length: 2500 }, (_, at) => ({ '@id': `#${at}` }));
  const triples = await readValues(
    json({ '@context': VOCABULARY, '@id': '', member: members, raw: { '@type': '@json', '@value': members } }),
  );
  expect(triples).toHaveLength(2501);
  expect(triples.at(-1)).toBe(`doc raw ${JSON.stringify(members)}`);
});

test('a long @graph keeps its blank nodes', async () => {
  const nodes = Array.from({ length: 1500 }, (_, at) => ({ '@id': `_:n${at}`, p: { '@id': `_:n${at + 1}` } }));
  const lines = await read(...json({ '@context': VOCABULARY, '@graph': nodes }));
  expect(lines).toEqual(nodes.map((_, at) => `_${at + 1} p _${at + 2}`).sort());
});
