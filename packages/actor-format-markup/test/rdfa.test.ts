import { read } from '../../../test/support/TinyReader';

const html = async body =>
  (await read('text/html', `<html prefix="x: urn:x:"><body>${body}`)).filter(line => !line.includes('usesVocabulary'));

test.each([
  ['<p property="x:p x:q" lang="fy">a <b>b</b></p>', ['doc p "a b"@fy', 'doc q "a b"@fy']],
  ['<p about="s" property="x:p"><b><i property="x:q">a</i></b> b</p>', ['s p "a b"', 's q "a"']],
  ['<p property="x:p" content="1" datatype="xsd:int">v</p>', ['doc p "1"^^xsd:int']],
  ['<time property="x:p" datetime="2024">v</time>', ['doc p "2024"^^xsd:gYear']],
  ['<a property="x:p" rel="nofollow" href="o">v</a>', ['doc p o']],
  ['<a property="x:p" rel="x:q" rev="x:r" href="o">v</a>', ['doc p "v"', 'doc q o', 'o r doc']],
  ['<a rel="LICENSE nofollow" href="o"></a>', ['doc http://www.w3.org/1999/xhtml/vocab#license o']],
  [
    '<p vocab="urn:x:" typeof="T"><b property="p" typeof="U"><i property="q">v',
    ['_1 a T', '_1 p _2', '_2 a U', '_2 q "v"'],
  ],
  ['<p vocab="urn:x:"><b vocab="" property="p">v</b></p>', []],
  ['<p about="" typeof="x:T" resource="o"></p>', ['doc a T']],
  ['<p about="[_:a]" rel="x:p" resource="_:a"></p>', ['_1 p _1']],
  ['<p about="[unknown:a]" property="x:p">v</p>', ['doc p "v"']],
  ['<p xmlns:Y="urn:x:y" about="y:s" property="Y:p">v</p>', ['ys yp "v"']],
  ['<ul rel="x:p"><li><a href="a"></a></li><li about="b"></li></ul>', ['doc p a', 'doc p b']],
  ['<p rev="x:p"><b property="x:q">v</b></p>', ['_1 p doc', '_1 q "v"']],
  ['<a rel="x:p" href="o"></a><base href="other/a|b">', ['other/a%7Cb p other/o']],
  ['<p rel="x:p" inlist></p>', ['doc p rdf:nil']],
  [
    '<p property="x:p" inlist>1</p><p rel="x:p" inlist><a href="o"></a></p>',
    ['_1 rdf:first "1"', '_1 rdf:rest _2', '_2 rdf:first o', '_2 rdf:rest rdf:nil', 'doc p _1'],
  ],
  [
    '<p rel="x:p" resource="o"><b property="x:q" inlist>1</b></p>',
    ['_1 rdf:first "1"', '_1 rdf:rest rdf:nil', 'doc p o', 'o q _1'],
  ],
  [
    '<p property="x:p" datatype="rdf:HTML">a &lt; <b id="&quot;">b<br></b></p>',
    ['doc p "a &lt; <b id="&quot;">b<br></b>"^^rdf:HTML'],
  ],
  [
    '<p property="x:p" datatype="rdf:XMLLiteral"><b><br></b></p>',
    ['doc p "<b xmlns:x="urn:x:"><br></br></b>"^^rdf:XMLLiteral'],
  ],
  [
    `<p about="s"><link property="rdfa:copy" href="#a"></p>
     <p resource="#a" typeof="rdfa:Pattern"><b property="x:p">1</b><link property="rdfa:copy" href="#b"></p>
     <p resource="#b" typeof="rdfa:Pattern"><b property="x:q">2</b><link property="rdfa:copy" href="#a"></p>`,
    ['s p "1"', 's q "2"'],
  ],
  [`<p prefix="${'a'.repeat(60)}" property="x:p constructor">v</p>`, ['doc p "v"']],
  ['<a href="//" role="a|b"></a><a href="a b"></a><p about="s" property="x:p">v</p>', ['s p "v"']],
])('%s', async (body, triples) => {
  expect(await html(body)).toEqual(triples);
});

test('the things in a page without <html> are not the page itself', async () => {
  expect(await read('text/html', '<p typeof="urn:x:A"></p><p typeof="urn:x:B"></p>')).toEqual(['_1 a A', '_2 a B']);
  expect(await read('text/html', '<html typeof="urn:x:A"><body typeof="urn:x:B">')).toEqual(['doc a A', 'doc a B']);
});

test('XML has xml:base and CDATA', async () => {
  const svg = '<svg><g xml:base="deep/"><desc about="s" property="urn:x:p"><![CDATA[<v>]]></desc></g></svg>';
  expect(await read('image/svg+xml', svg)).toEqual(['deep/s p "<v>"']);
});

test.each(['property', 'itemprop'])('a long text under many a %s is refused', async attribute => {
  const page = `<div itemscope>${`<div ${attribute}="urn:x:p">.`.repeat(400)}${'text '.repeat(10_000)}`;
  expect((await html(page)).at(-1)).toBe('! Its nested properties have more than ten times its text');
});
