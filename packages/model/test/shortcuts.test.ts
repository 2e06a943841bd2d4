import fc from 'fast-check';
import { documentUrl, resolveIri, withLegalCharacters } from '..';
import { isLegalIri, plainResolver } from '../lib/internal';

const PARAMETERS = { seed: 3, numRuns: 20_000 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
const host = textOf('a', 'b', '.', '-', '1', '0x', 'xn--', 'A', ':80');
const path = textOf(
  '/',
  '/',
  'a',
  'a',
  '.',
  '..',
  '%2e',
  '%2E',
  '%',
  '#',
  '?',
  ':',
  '@',
  "'",
  '^',
  '|',
  ' ',
  '\\',
  'é',
  '-',
);

test('the URL of a document is the one that the URL standard gives, made a legal IRI', () =>
  fc.assert(
    fc.property(host, path, (name, rest) => {
      const iri = `http://a${name}/${rest}`;
      const url = URL.parse(iri.split('#')[0]);
      expect(documentUrl(iri)).toBe(url ? withLegalCharacters(url.href) : undefined);
    }),
    PARAMETERS,
  ));

test('a plain reference is resolved as any other', () => {
  let plain = 0;
  fc.assert(
    fc.property(fc.constantFrom('http://a', 'urn:a', 'file:/', ''), path, path, (start, rest, reference) => {
      const iri = plainResolver(start + rest)(reference);
      plain += Number(iri !== undefined);
      expect(iri === undefined || (isLegalIri(iri) && iri === resolveIri(reference, start + rest))).toBe(true);
    }),
    PARAMETERS,
  );
  expect(plain).toBeGreaterThan(200);
});
