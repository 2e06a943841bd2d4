// Documents as they are published.
import { gzipSync } from 'node:zlib';
import { short, TinyWeb } from '../support/tinyWeb';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const SPACES = `xmlns:rdf="${RDF}" xmlns:x="urn:x:"`;
const VOCABULARY = { '@vocab': 'urn:x:' };
const xml = inner => ['application/rdf+xml', `<rdf:RDF ${SPACES}>${inner}</rdf:RDF>`];
const json = value => ['application/ld+json', typeof value === 'string' ? value : JSON.stringify(value)];
const turtle = text => ['text/turtle', `PREFIX : <urn:x:> ${text}`];
const html = text => ['text/html', text];

/** The triples of a document, and then its warnings. */
async function read([type, body], context = {}) {
  const web = new TinyWeb({ doc: { type, body }, other: '' });
  const query =
    'SELECT ?t { ?s ?p ?o BIND(CONCAT(COALESCE(STR(?s), "_"), " ", STR(?p), " ", COALESCE(STR(?o), "_"), ' +
    'IF(isLiteral(?o) && LANG(?o) != "", CONCAT("@", LANG(?o)), "")) AS ?t) }';
  const rows = await web.select(query, { sources: ['doc', 'other'], follow: ['none'], ...context });
  return [
    ...rows.map(({ t }) => t.replaceAll('urn:x:', '').replace(`${RDF}type`, 'a')),
    ...web.report.failures.map(({ reason }) => `! ${short(reason)}`),
  ];
}

test.each([
  [xml('<rdf:Description rdf:about=""><x:p>a<![CDATA[<&]]><!-- c -->b</x:p></rdf:Description>'), ['doc p a<&b']],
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
  [
    ['application/rdf+xml', `<x:Box ${SPACES} rdf:about="#it" x:p="v"/>`],
    ['doc#it a Box', 'doc#it p v'],
  ],
  [['text/xml', `<x:Box ${SPACES} rdf:ID="it"/>`], ['doc#it a Box']],
  [xml('<rdf:Description about="#it"><x:p resource="../up"/></rdf:Description>'), ['doc#it p up']],
  [
    xml('<rdf:Description><x:p rdf:parseType="Literal">a &amp; <x:b c="&quot;"/></x:p></rdf:Description>'),
    ['_ p a &amp; <x:b xmlns:x="" c="&quot;"></x:b>'],
  ],
  [
    [
      'application/rdf+xml',
      `<!DOCTYPE x:Box [<!ENTITY whole "&part;it"><!ENTITY part "urn:x:">]><x:Box ${SPACES} rdf:about="&whole;"/>`,
    ],
    ['it a Box'],
  ],
  [xml('<rdf:Description rdf:nodeID="7"><x:p xml:lang="">v</x:p></rdf:Description>'), ['_ p v']],
  [html('<body lang=""><b about="#it" property="urn:x:p">v</b>'), ['doc#it p v']],
  [html('<b about="list?from=08:00" rel="urn:x:p" href=".well-known/it"></b>'), ['list?from=08:00 p .well-known/it']],
  [html('<b lang="pt_BR" about="" property="urn:x:p">v</b>'), ['doc p v@pt-br']],
  [html('<div lang="fy"><p itemscope><b itemprop="urn:x:p">v</b></p></div>'), ['_ p v@fy']],
  [html('<script type="application/ld+json">{ "@id": "", "urn:x:p": "two\nlines" }</script>'), ['doc p two\nlines']],
  [
    [
      'application/xhtml+xml',
      '<html xmlns="http://www.w3.org/1999/xhtml"><head><link rel="next" href="two"/></head></html>',
    ],
    ['doc http://www.w3.org/1999/xhtml/vocab#next two'],
  ],
  [turtle('<list?from=08:00> :p 1 .'), ['list?from=08:00 p 1']],
  [turtle(String.raw`:s :p "\uD83C\uDF0D" .`), ['s p 🌍']],
  [turtle(':s :p :War_1914–18 .'), ['s p War_1914–18']],
  [['text/n3', ':s :p 1 .'], ['doc#s doc#p 1']],
  [['text/n3', ':s = :t .'], ['doc#s http://www.w3.org/2002/07/owl#sameAs doc#t']],
  [['application/x-gzip', gzipSync('<urn:x:s> <urn:x:p> 1 .')], ['s p 1']],
])('%j', async (document, triples) => {
  expect(await read(document)).toEqual(triples);
});

test.each([
  [turtle(':s :p "v"@zh-classical, 1 .'), 'Malformed language tag "zh-classical" on line 1'],
  [turtle(String.raw`:s :p "\uD83C", 1 .`), 'Half a character'],
  [turtle(String.raw`:s :p "C:\data", 1 .`), 'Malformed escape'],
  [turtle(':s :p other:thing, 1 .'), 'Undefined prefix "other:"'],
  [turtle(`:s :p "v"^^<${RDF}langString>, 1 .`), 'No language tag'],
  [
    xml('<rdf:Description rdf:about="urn:x:s"><x:p xml:lang="a b">v</x:p><x:p>1</x:p></rdf:Description>'),
    'Malformed language tag',
  ],
  [json({ '@id': 'urn:x:s', 'urn:x:p': [{ '@id': 'urn:a b' }, 1] }), 'Malformed IRI'],
  [
    json({ '@id': 'urn:x:s', 'urn:x:p': [{ '@id': 5 }, 1], 'urn:x:q': { '@value': 'v', '@language': 5 } }),
    'Invalid JSON-LD',
  ],
  [
    html('<b about="urn:x:s" property="urn:x:p" lang="a&gt;b">v</b><b about="urn:x:s" property="urn:x:p">1</b>'),
    'Malformed language tag',
  ],
  [['text/turtle', Buffer.concat([Buffer.from('<urn:x:s> <urn:x:p> 1 . # é'), Buffer.of(0xe9)])], 'were replaced'],
])('%j costs no other triple, and warns', async (document, warning) => {
  expect(await read(document)).toEqual(['s p 1', expect.stringContaining(warning)]);
});

test('a guessed encoding does not fail a strict query', async () => {
  expect(await read(['text/turtle', Buffer.from('<urn:x:s> <urn:x:p> "é" .', 'latin1')], { strict: true })).toEqual([
    's p é',
    expect.stringContaining('was read as'),
  ]);
});

test('a gzipped dump keeps to the limit on size', async () => {
  expect(await read(['application/gzip', gzipSync(' '.repeat(10 ** 6))], { maxDocumentBytes: 10 ** 5 })).toEqual([
    expect.stringContaining('--max-document-bytes'),
  ]);
});

test('a long JSON-LD collection has all its members, and a long JSON literal no more', async () => {
  const members = Array.from({ length: 2500 }, (_, at) => ({ '@id': `#${at}` }));
  const triples = await read(
    json({ '@context': VOCABULARY, '@id': '', member: members, raw: { '@type': '@json', '@value': members } }),
  );
  expect(triples).toHaveLength(2501);
  expect(triples.at(-1)).toBe(`doc raw ${JSON.stringify(members)}`);
});

test('reified triples within each other are all in their graph', async () => {
  const web = new TinyWeb({ doc: { type: 'application/trig', body: '<g> { << << <a> <b> <c> >> <d> <e> >> <f> 1 }' } });
  expect(await web.select('SELECT ?g { GRAPH ?g { ?s ?p ?o } }', { sources: ['doc'], follow: ['none'] })).toEqual([
    { g: 'g' },
    { g: 'g' },
    { g: 'g' },
  ]);
});

test.each(['SELECT ?o FROM <zoë> { ?s ?p ?o }', 'SELECT ?o { GRAPH <zoë> { <zoë#me> ?p ?o } }'])(
  '%s names its document',
  async query => {
    expect(await new TinyWeb({ 'zo%C3%AB': '<zoë#me> <p> 1 .' }).select(query)).toEqual([{ o: '1' }]);
  },
);
