import fc from 'fast-check';
import { compareCuts } from '../../../test/support/cuts';
import { RDF_XML } from '../lib/format';

const one = fc.constantFrom;

test('RDF/XML gives the same triples and errors wherever it is cut', async () => {
  const property = one(
    '<p>a &e; b</p>',
    '<p r:resource="o"/>',
    '<p r:parseType="Literal">a<!-- c --><b/></p>',
    '<p r:parseType="Resource"><p/></p>',
    '<p>',
    '&tag;',
    '<p r:resource="a b"/>',
  );
  const start =
    '<!DOCTYPE r [<!ENTITY e "entity"><!ENTITY tag "<p>&e;</p>">]><r:Description xmlns="urn:" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">';
  const texts = fc.array(property, { maxLength: 4 }).map(all => `${start}${all.join('\n')}</r:Description>`);
  expect(await compareCuts(RDF_XML, texts)).toBeGreaterThan(1000);
});
