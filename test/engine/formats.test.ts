import { TinyWeb } from '../support/tinyWeb';

const P = 'http://web.test/p';
const JSON_LD = JSON.stringify({ '@context': { p: P }, '@id': '#it', p: { p: 'value' } });

// Each says: <#it> <p> [ <p> "value" ].
const FORMATS = {
  'text/turtle; charset=utf-8': '<#it> <p> _:b . _:b <p> "value" .',
  'application/n-triples': `<http://web.test/x#it> <${P}> _:b .\n_:b <${P}> "value" .`,
  'application/n-quads': `<http://web.test/x#it> <${P}> _:b <urn:g> .\n_:b <${P}> "value" .`,
  'application/trig': '<urn:g> { <#it> <p> _:b } _:b <p> "value" .',
  'text/n3': '<#it> <p> [ <p> "value" ] .',
  'application/ld+json': JSON_LD,
  'application/rdf+xml': `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://web.test/">
    <rdf:Description rdf:about="#it"><p rdf:nodeID="b"/></rdf:Description>
    <rdf:Description rdf:nodeID="b"><p>value</p></rdf:Description></rdf:RDF>`,
  'image/svg+xml': `<svg about="#it" rel="${P}"><g about="_:b" property="${P}">value</g></svg>`,
  'text/html': `<div about="#it" rel="${P}"><span about="_:b" property="${P}">value</span></div>`,
  'text/html;script': `<html><script type="application/ld+json">${JSON_LD}</script></html>`,
};

test.each(Object.entries(FORMATS))('%s is read, with blank nodes of its own', async (type, body) => {
  const web = new TinyWeb({ x: { type, body }, y: { type, body: body.replace('value', 'other').replace('x#', 'y#') } });
  expect(await web.select('SELECT ?s ?v { ?s <p> [ <p> ?v ] }', { sources: ['x', 'y'], strict: true })).toEqual([
    { s: 'x#it', v: 'value' },
    { s: 'y#it', v: 'other' },
  ]);
});

test('a remote JSON-LD context is fetched once, also from outside --within', async () => {
  const document = { type: 'application/ld+json', body: '{ "@context": "../context", "@id": "", "p": 1 }' };
  const context = { type: 'application/ld+json', body: JSON.stringify({ '@context': { p: P } }) };
  const web = new TinyWeb({ 'in/x': document, 'in/y': document, context });
  expect(
    await web.select('SELECT * { ?s <p> 1 }', { sources: ['in/x', 'in/y'], within: ['http://web.test/in/'] }),
  ).toHaveLength(2);
  expect(web.requests.sort()).toEqual(['context', 'in/x', 'in/y']);
});

test('what is not RDF is a failure that names the media type', async () => {
  await expect(new TinyWeb({ x: { type: 'image/png', body: 'PNG' } }).select('SELECT * { <x> ?p ?o }')).rejects.toThrow(
    'image/png',
  );
});

test('a page that spells its own URL differently is fetched once, and other schemes are passed over', async () => {
  const links = '<HTTP://WEB.test:80/a/../x#it>, <http://me@web.test/x>, <mailto:a@web.test>, <urn:a>, <file:///x>';
  const web = new TinyWeb({ x: `<x> <p> ${links} .` });
  expect(await web.select('SELECT * { <x> <p> ?o }', { strict: true })).toHaveLength(5);
  expect(web.requests).toEqual(['x']);
});

test('a guessed encoding is a warning, but does not fail a strict query', async () => {
  const web = new TinyWeb({ x: { type: 'text/turtle', body: Buffer.from('<x> <p> "é" .', 'latin1') } });
  expect(await web.select('SELECT * { <x> <p> ?o }', { strict: true })).toEqual([{ o: 'é' }]);
  expect(web.report.failures).toMatchObject([{ reason: expect.stringContaining('was read as') }]);
});

test.each(['SELECT ?o FROM <zoë> { ?s ?p ?o }', 'SELECT ?o { GRAPH <zoë> { <zoë#me> ?p ?o } }'])(
  '%s names its document',
  async query => {
    expect(await new TinyWeb({ 'zo%C3%AB': '<zoë#me> <p> 1 .' }).select(query)).toEqual([{ o: '1' }]);
  },
);

test('a document whose URL has a bar is fetched once, and names its graph with a legal IRI', async () => {
  const web = new TinyWeb({ 'a%7Cb': '<#it> <p> [] .' });
  expect(await web.select('SELECT ?g ?s { GRAPH ?g { ?s <p> [] } }', { sources: ['a|b'] })).toEqual([
    { g: 'a%7Cb', s: 'a%7Cb#it' },
  ]);
  expect(web.requests).toEqual(['a%7Cb']);
});
