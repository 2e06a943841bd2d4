// What holds for every format: encodings, wrong media types, bad terms, syntax errors and nesting.
import { gzipSync } from 'node:zlib';
import { BASE, TinyReader } from '../../../test/support/TinyReader';

const P = 'http://web.test/p';
const RDF = `xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://web.test/"`;
const turtle = value => `<#it> <p> "${value}" .`;
const rdfXml = (value, more = '') =>
  `<rdf:RDF ${RDF}>\n<rdf:Description rdf:about="#it"><p>${value}</p>${more}</rdf:Description></rdf:RDF>`;
const jsonLd = value => JSON.stringify({ '@context': { p: P }, '@id': '#it', p: value });
const script = json => `<script type="application/ld+json">${json}</script>`;
const page = value => `<!DOCTYPE html><html><p about="#it" property="${P}">${value}</p></html>`;

/** The values of <p> in a document, and why it failed. */
async function read(type, body, others = {}, headers = {}) {
  const reader = new TinyReader({ x: { type, body, headers }, ...others });
  const { quads = [], problem, doubt } = await reader.content('x').catch(({ message }) => ({ problem: message }));
  const values = quads
    .filter(({ predicate }) => predicate.value === P)
    .map(({ object }) => object.value.replace(BASE, ''));
  return [values.sort(), ...[problem, doubt].filter(Boolean)];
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
    expect(await read('text/html', body, { data: { type: 'text/turtle', body: turtle('linked') } }, headers)).toEqual([
      [value],
    ]);
  });

  test('has no alternate in a header that is about another page', async () => {
    const link = '<data>; rel=alternate; type="text/turtle"; anchor="other"';
    expect(
      await read('text/html', '<p>Hello', { data: { type: 'text/turtle', body: turtle('linked') } }, { link }),
    ).toEqual([[]]);
  });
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

test('a gzipped dump keeps to the limit on size', async () => {
  const doc = { type: 'application/gzip', body: gzipSync(' '.repeat(10 ** 6)) };
  const reader = new TinyReader({ doc }, undefined, { maxDocumentBytes: 10 ** 5 });
  expect(await reader.lines('doc')).toEqual([expect.stringContaining('--max-document-bytes')]);
});

test('bytes that are not UTF-8 are replaced, with a warning', async () => {
  const body = Buffer.concat([Buffer.from(`${turtle('v')} # é`), Buffer.of(0xe9)]);
  expect(await read('text/turtle', body)).toEqual([['v'], expect.stringContaining('were replaced')]);
});
