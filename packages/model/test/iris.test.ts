import { resolveIri } from '..';
import { isLegalIri } from '../lib/internal';

test.each([
  ['x', 'http://h.test/a/b/x'],
  ['./x/', 'http://h.test/a/b/x/'],
  ['.', 'http://h.test/a/b/'],
  ['..', 'http://h.test/a/'],
  ['../../../x', 'http://h.test/x'],
  ['x/../y//z', 'http://h.test/a/b/y//z'],
  ['..x/y.', 'http://h.test/a/b/..x/y.'],
  ['/./x', 'http://h.test/x'],
  ['//other.test', 'http://other.test'],
  ['', 'http://h.test/a/b/c?q'],
  ['#g', 'http://h.test/a/b/c?q#g'],
  ['?', 'http://h.test/a/b/c?'],
  ['x?y/../z#12:00/..', 'http://h.test/a/b/x?y/../z#12:00/..'],
  ['at/12:00', 'http://h.test/a/b/at/12:00'],
  ['HTTP://H.test/../é', 'HTTP://H.test/../é'],
])('%j resolves to %s', (reference, iri) => {
  expect(resolveIri(reference, 'http://h.test/a/b/c?q#f')).toBe(iri);
});

test('a base may lack a path or an authority, and a relative reference needs one', () => {
  expect(['http://h.test', 'urn:a:b', undefined].map(base => resolveIri('x', base))).toEqual([
    'http://h.test/x',
    'urn:x',
    undefined,
  ]);
});

test('a legal IRI has a scheme, and no sign that would end it in Turtle', () => {
  expect(['a:', 'http://h.test/é%', 'x', '1:x', 'a:b c', 'a:b>', 'a:\n'].filter(isLegalIri)).toEqual([
    'a:',
    'http://h.test/é%',
  ]);
});
