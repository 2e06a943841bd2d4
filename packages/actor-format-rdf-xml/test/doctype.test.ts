import { read } from '../../../test/support/TinyReader';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const xml = (declarations, inner) =>
  read(
    'application/rdf+xml',
    `<!DOCTYPE r:Description [${declarations}]><r:Description xmlns:r="${RDF}" xmlns:x="urn:x:" r:about="s">${inner}</r:Description>`,
  );
const E = '<x:p>&e;</x:p>';

test.each([
  ['an entity in a comment', '<!-- <!ENTITY e "old"> --> <!ENTITY e "new">', E, ['s p "new"']],
  ['an entity in an instruction', '<?note <!ENTITY e "old"> ?> <!ENTITY e "new">', E, ['s p "new"']],
  ['an entity in a quoted text', `<!ENTITY f '<!ENTITY e "old">'> <!ENTITY e "new">`, E, ['s p "new"']],
  ['two declarations', '<!ENTITY e "first"> <!ENTITY e "second">', E, ['s p "first"']],
  ['entities within entities', `<!ENTITY e '&f;&#50;>'> <!ENTITY f "1">`, E, ['s p "12>"']],
  ['an escaped reference', '<!ENTITY e "&#38;#60; &amp;lt;">', E, ['s p "< &lt;"']],
  ['a parameter entity', `<!ENTITY % all '<!ENTITY e "v">'> %all;`, E, ['s p "v"']],
  ['an entity with tags', '<!ENTITY e "<x:p>&f;</x:p><x:q/>"> <!ENTITY f "v">', '&e;', ['s p "v"', 's q ""']],
  [
    'a line break in an attribute',
    '<!ENTITY e "a\nb">',
    `<x:q r:resource="o" x:r="&e;"/>${E}`,
    ['o r "a b"', 's p "a\nb"', 's q o'],
  ],
  [
    'a default',
    '<!ATTLIST x:p xml:lang CDATA "nl">',
    '<x:p>1</x:p><x:p xml:lang="fy">2</x:p>',
    ['s p "1"@nl', 's p "2"@fy'],
  ],
  [
    'a fixed default among others',
    '<!ENTITY e "urn:x:"> <!ATTLIST x:p a (b | c) #IMPLIED n NOTATION (m) #IMPLIED r:datatype CDATA #FIXED "&e;T">',
    '<x:p>1</x:p>',
    ['s p "1"^^T'],
  ],
  ['a default namespace', '<!ATTLIST y:p xmlns:y CDATA "urn:x:y">', '<y:p>1</y:p>', ['s yp "1"']],
  [
    'an attribute of tokens',
    '<!ATTLIST x:p x:q NMTOKENS #IMPLIED>',
    '<x:p r:resource="o" x:q=" a  b "/>',
    ['o q "a b"', 's p o'],
  ],
])('%s', async (_, declarations, inner, triples) => {
  expect(await xml(declarations, inner)).toEqual(triples);
});

const multiplying = sign =>
  Array.from({ length: 12 }, (_, at) => {
    const name = sign === '%' ? `% e${at + 1}` : `e${at + 1}`;
    return `<!ENTITY ${name} "${`${sign === '%' ? '&#37;' : sign}e${at};`.repeat(10)}">`;
  }).join('');

test.each([
  ['<!ENTITY e SYSTEM "other.xml">', E, 'The entity e is external'],
  ['<!ENTITY e "&f;">', E, 'The entity f is not declared'],
  ['<!ENTITY e "&e;">', E, 'The entity e is defined by itself'],
  ['<!ENTITY e "<b/>">', '<x:p x:q="&e;"/>', 'stands in an attribute'],
  [`<!ENTITY e0 "ha">${multiplying('&')}`, '<x:p>&e12;</x:p>', 'entities expand'],
  [`<!ENTITY % e0 "<!-- -->">${multiplying('%')} %e12;`, '', 'entities expand'],
])('%s is refused', async (declarations, inner, reason) => {
  expect(await xml(declarations, inner)).toEqual([expect.stringContaining(reason)]);
});
