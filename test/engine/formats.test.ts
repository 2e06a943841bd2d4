import ResolvedContext from 'jsonld/lib/ResolvedContext';
import { pathToFileURL } from 'node:url';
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

const RDF = `xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://web.test/"`;
const turtle = value => `<#it> <p> "${value}" .`;
const rdfXml = (value, more = '') =>
  `<rdf:RDF ${RDF}>\n<rdf:Description rdf:about="#it"><p>${value}</p>${more}</rdf:Description></rdf:RDF>`;
const jsonLd = value => JSON.stringify({ '@context': { p: P }, '@id': '#it', p: value });
const script = json => `<script type="application/ld+json">${json}</script>`;
const page = value => `<!DOCTYPE html><html><p about="#it" property="${P}">${value}</p></html>`;

/** The values of <p> in a document, and why it failed. */
async function read(type, body, others = {}, headers = {}) {
  const web = new TinyWeb({ x: { type, body, headers }, ok: '', ...others });
  const rows = await web.select('SELECT ?v { ?s <p> ?v }', { sources: ['x', 'ok'], follow: ['none'] });
  return [rows.map(row => row.v), ...web.report.failures.map(failure => failure.reason)];
}

describe('encodings', () => {
  const TEXT = 'é€';
  const utf16 = text => Buffer.from(text, 'utf16le');
  const legacy = text => Buffer.from(text.replace('€', '\x80'), 'latin1');

  describe.each([
    ['text/turtle', turtle],
    ['application/rdf+xml', rdfXml],
    ['application/ld+json', jsonLd],
    ['text/html', page],
    ['application/octet-stream', turtle],
  ])('%s', (type, write) => {
    test.each([
      ['UTF-8 with a mark', '; charset=koi8-r', text => Buffer.from(`\uFEFF${text}`)],
      ['UTF-16LE with a mark', '; charset=utf-8', text => utf16(`\uFEFF${text}`)],
      ['UTF-16BE with a mark', '', text => utf16(`\uFEFF${text}`).swap16()],
      ['UTF-16BE without', '; charset=UTF-16', text => utf16(text).swap16()],
      ['windows-1252', '; Charset="ISO-8859-1"', legacy],
      ['UTF-8 that is called ISO-8859-1', '; charset=iso-8859-1', Buffer.from],
      ['an unknown charset', '; charset=nonsense', Buffer.from],
    ])('in %s', async (_, parameter, encode) => {
      expect(await read(type + parameter, encode(write(TEXT)))).toEqual([[TEXT]]);
    });

    test('in windows-1252 that is not declared, with a warning', async () => {
      expect(await read(type, legacy(write(TEXT)))).toEqual([[TEXT], expect.stringContaining('read as windows-1252')]);
    });
  });

  test.each([
    ['text/turtle;charset=iso-8859-7', turtle('\xE1')],
    ['application/rdf+xml', `<?xml version="1.0" encoding="ISO-8859-7"?>${rdfXml('\xE1')}`],
    ['text/html', `<meta charset=iso-8859-7>${page('\xE1')}`],
  ])('Greek in %s', async (type, text) => {
    expect(await read(type, Buffer.from(text, 'latin1'))).toEqual([['α']]);
  });

  test('a character between two pieces of a long document stays whole', async () => {
    const value = '😀'.repeat(2 ** 17);
    expect(await read('text/turtle', ` ${turtle(value)}`)).toEqual([[value]]);
    expect(await read('text/turtle', turtle(value))).toEqual([[value]]);
    expect(await read('application/ld+json', jsonLd(value))).toEqual([[value]]);
    expect(await read('text/html', script(jsonLd(value)) + page(`${value}z`))).toEqual([[value, `${value}z`]]);
  });
});

describe.each([
  '',
  'text/plain',
  'application/octet-stream',
  'application/xml',
  'application/json',
  'application/vnd.acme.v2+json',
  'application/x-turtle',
  'TEXT/Turtle',
  'application/n-triples',
  'application/rdf+xml',
  'text/html',
])('sent as "%s"', type => {
  test.each([
    ['Turtle', `# A comment\n@prefix : <http://web.test/> .\n${turtle('v')}`],
    ['N-Quads', `<a:s> <${P}> "v" <a:g> .`],
    ['RDF/XML', `\n<?xml version="1.0"?><!-- <html> -->${rdfXml('v')}`],
    ['JSON-LD', jsonLd('v')],
    ['HTML', page('v')],
  ])('%s is read', async (_, body) => {
    expect(await read(type, body)).toEqual([['v']]);
  });
});

test.each([
  ['text/plain', 'Read me', /text\/plain/u],
  ['application/json', '{ "p": 1 }', /without a JSON-LD context/u],
  ['text/turtle', '<!DOCTYPE html><html>Sorry</html>', /line 1/u],
  ['application/octet-stream', 'PK\x03\x04\0\0', /binary/u],
])('%s that is not RDF fails', async (type, body, reason) => {
  expect(await read(type, body)).toEqual([[], expect.stringMatching(reason)]);
});

describe('HTML', () => {
  test('gives its RDFa, Microdata and JSON-LD, whatever other scripts it has', async () => {
    const body = `<html><script>if (a < b) { c("</div>") }</script><script type="application/json">{}</script>
      ${script('{ "broken" }')}<script type="Application/LD+JSON; charset=utf-8">//<![CDATA[
      ${jsonLd('<json> &amp;')} //]]></script>${script('')}${page('rdfa')}
      <div itemscope><span itemprop="${P}">microdata</span></div></html>`;
    expect(await read('text/html', body)).toEqual([
      ['<json> &amp;', 'microdata', 'rdfa'],
      'Invalid JSON on line 2: unexpected "}"',
    ]);
  });

  const LINK = '<link rel="alternate" type="text/turtle" href="data">';
  test.each([
    ['a link', `<link rel=alternate type=application/rss+xml href=feed>${LINK}`, {}, 'linked'],
    ['a link beside a preview', `<meta property="og:title" content="Hello">${LINK}`, {}, 'linked'],
    ['a header', '<p>Hello', { link: '<data>; rel="alternate"; type="text/turtle"' }, 'linked'],
    ['a link beside data', LINK + page('own'), {}, 'own'],
  ])('with %s to an RDF alternate', async (_, body, headers, value) => {
    expect(await read('text/html', body, { data: turtle('linked') }, headers)).toEqual([[value]]);
  });

  test('has no alternate in a header that is about another page', async () => {
    const link = '<data>; rel=alternate; type="text/turtle"; anchor="other"';
    expect(await read('text/html', '<p>Hello', { data: turtle('linked') }, { link })).toEqual([[]]);
  });
});

describe('JSON-LD contexts', () => {
  const context = value => ({ type: 'application/ld+json', body: JSON.stringify({ '@context': value }) });
  const LINK = { link: '<context>; rel="http://www.w3.org/ns/json-ld#context"' };

  test('are found through a Link header', async () => {
    expect(await read('application/json', '{"p":"v"}', { context: context({ p: P }) }, LINK)).toEqual([['v']]);
    expect(await read('application/json', '{"p":"v"}', {}, LINK)).toEqual([[], expect.stringContaining('404')]);
  });

  test('are found behind a page, and name others relative to where they are', async () => {
    const others = {
      home: {
        type: 'text/html',
        body: '<html>',
        headers: { link: '<v1/a>; rel=alternate; type="application/ld+json"' },
      },
      'v1/a': context(['b']),
      'v1/b': context({ p: P }),
    };
    expect(await read('application/ld+json', '{"@context":"home","p":"v"}', others)).toEqual([['v']]);
  });

  test.each([
    [{ p: P, q: { '@id': P, '@context': { r: P } } }, '"q": { "@id": "#b" }', dir => `${dir}/doc#b`],
    [{ '@vocab': '#', p: { '@id': P, '@type': '@vocab' } }, '"p": "b"', dir => `${dir}/doc#b`],
  ])('that documents share leave each its own base (%#)', async (shared, member, expected) => {
    const document = {
      type: 'application/ld+json',
      body: `{ "@context": "http://web.test/context", "@id": "#a", ${member} }`,
    };
    const web = new TinyWeb({ 'x/doc': document, 'y/doc': document, context: context(shared) });
    expect(await web.select('SELECT * { ?s <p> ?o }', { sources: ['x/doc', 'y/doc'], strict: true })).toEqual(
      ['x', 'y'].map(dir => ({ s: `${dir}/doc#a`, o: expected(dir) })).map(row => expect.objectContaining(row)),
    );
  });

  test('are processed once, however many documents name them', async () => {
    const parse = jest.spyOn(ResolvedContext.prototype, 'setProcessed');
    const document = {
      type: 'application/ld+json',
      body: '{ "@context": "http://web.test/context", "@id": "", "p": 1 }',
    };
    const sources = ['a', 'b', 'c', 'd'];
    const web = new TinyWeb({
      ...Object.fromEntries(sources.map(name => [name, document])),
      context: context({ p: P }),
    });
    expect(await web.select('SELECT * { ?s <p> 1 }', { sources, concurrency: 1 })).toHaveLength(4);
    expect(parse).toHaveBeenCalledTimes(1);
    parse.mockRestore();
  });

  test('never come from a file', async () => {
    const body = JSON.stringify({ '@context': pathToFileURL(__filename), p: 1 });
    expect(await read('application/ld+json', body)).toEqual([[], expect.stringContaining('Not an HTTP URL')]);
  });
});

test('a long @graph keeps its blank nodes', async () => {
  const nodes = Array.from({ length: 1500 }, (_, at) => ({
    '@id': `_:n${at}`,
    '@type': 'a:T',
    p: { '@id': `_:n${at + 1}` },
  }));
  const body = JSON.stringify({ '@context': { p: P }, '@graph': nodes });
  const web = new TinyWeb({ x: { type: 'application/ld+json', body } });
  expect(await web.select('SELECT (COUNT(*) AS ?n) { ?a <p> [ <p> ?c ] }', { sources: ['x'] })).toEqual([
    { n: '1499' },
  ]);
});

test('RDF/XML keeps text around CDATA, and expands entities within entities', async () => {
  const doctype = `<!DOCTYPE rdf:RDF [ <!ENTITY a "1"> <!ENTITY b '&a;&#50;'> ]>`;
  expect(await read('application/rdf+xml', doctype + rdfXml('&b;<![CDATA[3]]>4<!-- -->5'))).toEqual([['12345']]);
});

test.each([
  ['text/turtle', `<s> <p> "<a b>" . # <c d>\n<s> <p> <a b>, "z" .`, ['<a b>', 'z'], '"a b" on line 2'],
  ['text/turtle', `@prefix e: <http://e/{x}> .\ne:s <p> "a" . <s> <p> "b"^^e:t, "z" .`, ['z'], 'line 1'],
  ['application/n-triples', `<a:s> <${P}> <a:\\u0020> .\n<a:s> <${P}> <1:x> .\n<a:s> <${P}> "z" .`, ['z'], '1 more'],
  ['text/html', `${page('a')}\n<a about="#it" property="${P}" href='a b'>b</a>${page('z')}`, ['a', 'z'], 'line 2'],
  ['text/html', `<p about="a b" property="${P}">b</p><a about="#it" href=" z " property="${P}"></a>`, ['z'], 'a b'],
  ['application/rdf+xml', rdfXml('a', '<p rdf:resource="http://a/ b"/><p>z</p>'), ['a', 'z'], 'line 2'],
])('a malformed IRI in %s costs its own triple (%#)', async (type, body, values, reason) => {
  expect(await read(type, body)).toEqual([values, expect.stringMatching(new RegExp(`^Malformed IRI.*${reason}`, 'u'))]);
});

test.each([
  ['application/ld+json', jsonLd(['a', { '@id': 'http://a/ b' }, 'z'])],
  ['text/html', `${page('a')}<a about=":" href="1:x"></a>${page('z')}`],
  ['text/html', `${page('a')}<p itemscope itemid="1: x"><a itemprop="a:q" href="://"></a></p>${page('z')}`],
])('a malformed IRI in %s leaves the other triples (%#)', async (type, body) => {
  expect((await read(type, body))[0]).toEqual(['a', 'z']);
});

test.each([
  ['text/turtle', `${turtle('a')}\n<s> <p> ; ${turtle('z')}`],
  ['application/rdf+xml', rdfXml('a', '<p>&</q><p>z</p>')],
  ['application/rdf+xml', rdfXml('a').replace(/<\/rdf:D.*/u, '<p>cut sho')],
  ['application/ld+json', jsonLd(['a']).replace(']}', ',\n oops, "z"]}')],
  ['application/ld+json', jsonLd(['a']).replace(']}', ',\n{ "@value": "no language yet", ')],
])('after a syntax error in %s, the triples before it count (%#)', async (type, body) => {
  expect(await read(type, body)).toEqual([['a'], expect.stringContaining('line 2')]);
});

test('a missing dot makes no graph of the next subject', async () => {
  const web = new TinyWeb({ x: '<s> <p> 1 . <s> <p> <o>\n<t> <p> 2 .' });
  expect(await web.select('SELECT ?g ?o { GRAPH ?g { ?s ?p ?o } }', { sources: ['x'] })).toEqual([{ g: 'x', o: '1' }]);
});

test.each([
  ['text/turtle', `<s> <p> ${'[ <p> '.repeat(100_000)}`],
  ['text/turtle', `<s> <p> ${'[ <p> '.repeat(600)}1${']'.repeat(600)} .`],
  ['text/turtle', `<s> <p> ${'('.repeat(100_000)}`],
  ['text/turtle', `<s> <p> ${'<<( <s> <p> '.repeat(100_000)}`],
  ['application/ld+json', '['.repeat(100_000)],
  ['text/plain', `{"@id":"a:s",${`"${P}":{`.repeat(100_000)}`],
  ['application/rdf+xml', `<rdf:RDF ${RDF}>${'<T><p>'.repeat(100_000)}`],
  ['application/xml', '<a>'.repeat(100_000)],
  ['text/html', '<div>'.repeat(100_000)],
  ['text/html', script('['.repeat(100_000))],
])('%s that nests too deeply is refused (%#)', async (type, body) => {
  expect(await read(type, body)).toEqual([[], expect.stringMatching(/nest/iu)]);
});

test('entities that multiply are refused', async () => {
  const levels = Array.from({ length: 12 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
  const body = `<!DOCTYPE rdf:RDF [<!ENTITY e0 "ha">${levels.join('')}]>${rdfXml('&e12;')}`;
  expect(await read('application/rdf+xml', body)).toEqual([[], expect.stringContaining('entities expand')]);
});

test('a page that spells its own URL differently is fetched once, and other schemes are passed over', async () => {
  const links = '<HTTP://WEB.test:80/a/../x#it>, <http://me@web.test/x>, <mailto:a@web.test>, <urn:a>, <file:///x>';
  const web = new TinyWeb({ x: `<x> <p> ${links} .` });
  expect(await web.select('SELECT * { <x> <p> ?o }', { strict: true })).toHaveLength(5);
  expect(web.requests).toEqual(['x']);
});
