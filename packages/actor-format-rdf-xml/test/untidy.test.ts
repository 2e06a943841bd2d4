// Documents as they are published.
import { readValues } from '../../../test/support/TinyReader';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const SPACES = `xmlns:rdf="${RDF}" xmlns:x="urn:x:"`;
const xml = inner => ['application/rdf+xml', `<rdf:RDF ${SPACES}>${inner}</rdf:RDF>`];

test.each([
  [xml('<rdf:Description rdf:about=""><x:p>a<![CDATA[<&]]><!-- c -->b</x:p></rdf:Description>'), ['doc p a<&b']],
  [
    ['application/rdf+xml', `<x:Box ${SPACES} rdf:about="#it" x:p="v"/>`],
    ['doc#it a Box', 'doc#it p v'],
  ],
  [['text/xml', `<x:Box ${SPACES} rdf:ID="it"/>`], ['doc#it a Box']],
  [xml('<rdf:Description about="#it"><x:p resource="../up"/></rdf:Description>'), ['doc#it p up']],
  [
    xml('<rdf:Description><x:p rdf:parseType="Literal">a &amp; <x:b c="&quot;"/></x:p></rdf:Description>'),
    ['_ p a &amp; <x:b xmlns:x="urn:x:" c="&quot;"></x:b>'],
  ],
  [
    [
      'application/rdf+xml',
      `<!DOCTYPE x:Box [<!ENTITY whole "&part;it"><!ENTITY part "urn:x:">]><x:Box ${SPACES} rdf:about="&whole;"/>`,
    ],
    ['it a Box'],
  ],
  [xml('<rdf:Description rdf:nodeID="7"><x:p xml:lang="">v</x:p></rdf:Description>'), ['_ p v']],
])('%j', async (document, triples) => {
  expect(await readValues(document)).toEqual(triples);
});

test.each([
  [
    xml('<rdf:Description rdf:about="urn:x:s"><x:p xml:lang="a b">v</x:p><x:p>1</x:p></rdf:Description>'),
    'Malformed language tag',
  ],
])('%j costs no other triple, and warns', async (document, warning) => {
  expect(await readValues(document)).toEqual(['s p 1', expect.stringContaining(warning)]);
});
