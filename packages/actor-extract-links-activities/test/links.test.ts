import { documentOf } from '../../../test/support/linkRules';
import { activitiesExtractor } from '../lib/activitiesExtractor';

const AS = 'PREFIX : <https://www.w3.org/ns/activitystreams#>\n';

/** The links of all these documents, which arrive in this order. */
function followed(documents) {
  const [rule, links] = [activitiesExtractor([]), new Set<string>()];
  for (const [name, turtle] of documents) {
    rule.extract(documentOf(name, AS + turtle), iri => iri.startsWith('http') && links.add(iri.split('/').at(-1)));
  }
  return [...links].sort().join(' ');
}

test.each([
  ['forwards', { c: '<c> :first <1> ; :last <z> .', 1: '<1> :next <2> ; :prev <new> .', 2: '<2> :prev <y> .' }, '1 2'],
  ['backwards', { c: '<c> :last <3> .', 3: '<3> :prev <2> .', 2: '<2> :prev <1> .' }, '1 2 3'],
  [
    'backwards, as the first page leads nowhere',
    { c: '<c> :first <1> ; :last <3> .', 1: '<1> :items <a> .', 3: '<3> :prev <2> .' },
    '1 2 3',
  ],
  ['backwards, from a page with another id', { c: '<c> :last <2> .', 2: '<two> :prev <1> .' }, '1 2'],
  ['on from an embedded first page', { c: '<c> :first <1> . <1> :items <a> ; :next <2> .' }, '2'],
  ['back from an embedded last page', { c: '<c> :last [ :items <a> ; :prev <1> ] .' }, '1'],
  [
    'not at all inside an item',
    { c: '<c> :items <a> . <a> :replies <r> . <r> :first [ :next <r2> ; :partOf <r> ] .' },
    '',
  ],
])('a collection is read %s, in either order', (_, documents, expected) => {
  expect(followed(Object.entries(documents))).toBe(expected);
  expect(followed(Object.entries(documents).reverse())).toBe(expected);
});
