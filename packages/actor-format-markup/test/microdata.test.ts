import { read } from '../../../test/support/TinyReader';

const S = 'http://schema.org/';
const html = async body => (await read('text/html', body)).map(line => line.replaceAll(S, 's:'));
const item = inner => `<div itemscope itemid="it" itemtype="${S}Thing">${inner}</div>`;

test.each([
  ['<b itemprop="p">a <i>b</i> &amp; c</b>', '"a b & c"'],
  ['<meta itemprop="p" content="v">', '"v"'],
  ['<p lang="fy"><b itemprop="p">v</b></p>', '"v"@fy'],
  ['<p lang="fy"></p><b itemprop="p">v</b>', '"v"'],
  ['<a itemprop="p" href=" ../up ">v</a>', 'up'],
  ['<img itemprop="p" src="list?from=08:00">', 'list?from=08:00'],
  ['<object itemprop="p" data="o"></object>', 'o'],
  ['<data itemprop="p" value="12">v</data>', '"12"^^xsd:integer'],
  ['<meter itemprop="p" value="1e3">v</meter>', '"1e3"^^xsd:double'],
  ['<data itemprop="p" value="12 pieces">v</data>', '"12 pieces"'],
  ['<time itemprop="p" datetime="2024-05-01T20:00:00.5+02:00">v</time>', '"2024-05-01T20:00:00.5+02:00"^^xsd:dateTime'],
  ['<time itemprop="p">2024-05-01</time>', '"2024-05-01"^^xsd:date'],
  ['<time itemprop="p" content="2024-05-01T20:00" datetime="2024-05-01">1 May</time>', '"2024-05-01T20:00"'],
  ['<a itemprop="p" content="v" href="o"></a>', '"v"'],
])('%s has one value', async (property, value) => {
  expect(await html(item(property))).toEqual(['it a s:Thing', `it s:p ${value}`]);
});

test('an item has the vocabulary of its own type, or else that of the item which holds it', async () => {
  const typed = '<p itemprop="p" itemscope itemid="a" itemtype="urn:x:v#T"><b itemprop="q">1</b></p>';
  const untyped = '<p itemprop="p" itemscope itemid="b"><b itemprop="q">2</b></p>';
  const apart = '<p itemscope itemid="c"><b itemprop="q">3</b></p>';
  expect((await html(item(typed + untyped + apart))).filter(line => line.includes('"'))).toEqual([
    'a v#q "1"',
    'b s:q "2"',
    'c doc#q "3"',
  ]);
});

test('an untyped item keeps the vocabulary through itemref', async () => {
  const page = `<div itemscope itemtype="${S}Product" itemref="b"></div>
    <div id="b" itemprop="brand" itemscope itemref="n"></div><p id="n"><b itemprop="name">Acme</b></p>`;
  expect(await html(page)).toEqual(['_1 a s:Product', '_1 s:brand _2', '_2 s:name "Acme"']);
});

test('items share what they refer to, before or after them, and the first of two equal ids counts', async () => {
  const page = `<p itemscope itemid="a" itemtype="urn:x:one/T" itemref="shared none"></p>
    <p id="shared" itemprop="p" itemscope><b itemprop="q">1</b></p><p id="shared" itemprop="p">other</p>
    <p itemscope itemid="b" itemtype="urn:x:two/T" itemref="shared"></p>`;
  expect(await html(page)).toEqual([
    '_1 one/q "1"',
    '_1 two/q "1"',
    'a a one/T',
    'a one/p _1',
    'b a two/T',
    'b two/p _1',
  ]);
});

test('items that refer to each other end', async () => {
  const page = ['a', 'b'].map(
    (id, at) => `<p id="${id}" itemid="${id}" itemscope itemprop="urn:x:p" itemref="${id} ${'ba'[at]}"></p>`,
  );
  expect(await html(page.join(''))).toEqual(['a p b', 'b p a']);
});

test('a reverse property and an additional type', async () => {
  const inner = '<a itemprop-reverse="p" href="o"></a><link itemprop="additionalType" href="T">';
  expect(await html(item(inner))).toEqual(['it a T', 'it a s:Thing', 'it s:additionalType T', 'o s:p it']);
});

test('an item far below a role whose id has a space', async () => {
  const page = `<a id="Weekly menu" role="menuitem">Menu</a>${'<p>Some more text</p>'.repeat(14_000)}`;
  expect(await html(page + item('<h1 itemprop="name">Soup</h1>'))).toEqual([
    'doc#Weekly%20menu http://www.w3.org/1999/xhtml/vocab#role http://www.w3.org/1999/xhtml/vocab#menuitem',
    'it a s:Thing',
    'it s:name "Soup"',
  ]);
});

test('references that multiply are refused', async () => {
  const page = `<p id="all">${'<b itemprop="p"></b>'.repeat(1000)}</p>${'<p itemscope itemref="all"></p>'.repeat(1000)}`;
  expect((await html(page)).at(-1)).toMatch(/^! Its itemref or rdfa:copy attributes repeat more than/u);
});
