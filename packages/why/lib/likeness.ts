import { formatTerm, WELL_KNOWN_PREFIXES, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { distance } from 'fastest-levenshtein';

const MAX_SHOWN = 120;

export interface INearMiss {
  term: RDF.Term;
  /** How it differs, in words that can follow it. */
  how: string;
}

export function shown(term: RDF.Term): string {
  const isLong = term.termType === 'Literal' && term.value.length > MAX_SHOWN;
  const text = formatTerm(
    isLong
      ? Object.assign(Object.create(term) as RDF.Literal, {
          value: `${term.value.slice(0, MAX_SHOWN).toWellFormed()}…`,
        })
      : term,
  );
  return term.termType === 'Literal' && term.datatype.value.startsWith(XSD)
    ? text.replace(/\^\^<[^<]*#(\w+)>$/u, '^^xsd:$1')
    : text;
}

/** For the user's own terms, which need not be spelt out. */
export function brief(text: string): string {
  return text.replaceAll(/<([^<>\s]*[#/])([\w-]+)>/gu, (iri, namespace: string, local: string) => {
    const [prefix] = [...WELL_KNOWN_PREFIXES].find(([, known]) => known === namespace) ?? [];
    return prefix ? `${prefix}:${local}` : iri;
  });
}

export function sentenceOn({ term, how }: INearMiss): string {
  return `The documents have ${shown(term)}, ${how}.`;
}

/** What is left of a text without the differences that people overlook. */
export function folded(text: string): string {
  return text
    .toLowerCase()
    .trim()
    .replace(/^https?:\/\/(?:www\.)?([^#]*?)\/?(?:#.*)?$/su, '$1');
}

function splitIri(iri: string): [namespace: string, local: string] {
  const start = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1;
  return [iri.slice(0, start), iri.slice(start)];
}

/** Whether two letters that stand side by side have changed places. Levenshtein's distance counts that as two slips. */
function isTransposed(one: string, other: string): boolean {
  const at = one.split('').findIndex((letter, position) => letter !== other[position]);
  return one.length > 2 && at >= 0 && other === one.slice(0, at) + one[at + 1] + one[at] + one.slice(at + 2);
}

/** Ids that differ in a digit are different things, and no slips of the pen. */
function isMisspelt(one: string, other: string): boolean {
  const limit = Math.min(2, Math.floor(Math.max(one.length, other.length) / 4));
  const [left, right] = [one.toLowerCase(), other.toLowerCase()];
  return (
    Math.abs(one.length - other.length) <= limit &&
    one.replaceAll(/\D/gu, '') === other.replaceAll(/\D/gu, '') &&
    (distance(left, right) <= limit || isTransposed(left, right))
  );
}

/** The ways in which a term can just miss another, the likeliest first. Each tells how, or gives nothing. */
const MISSES: ((wanted: RDF.Term, found: RDF.Term) => string | false)[] = [
  (wanted, found) => wanted.value === found.value && kindOf(wanted, found),
  (wanted, found) =>
    wanted.value.replace(/^https:/u, 'http:') === found.value.replace(/^https:/u, 'http:') &&
    (found.value.startsWith('https') ? 'with https for http' : 'with http for https'),
  (wanted, found) => wanted.value.toLowerCase() === found.value.toLowerCase() && 'in another letter case',
  (wanted, found) => Number(wanted.value || NaN) === Number(found.value || NaN) && 'the same number, written otherwise',
  (wanted, found) => {
    const [[space, local], [otherSpace, otherLocal]] = [wanted, found].map(term =>
      term.termType === 'Literal' ? ['', term.value] : splitIri(term.value),
    );
    return space === otherSpace && isMisspelt(local, otherLocal) && 'in another spelling';
  },
  (wanted, found) =>
    folded(wanted.value) === folded(found.value) &&
    !(
      wanted.value.includes('#') &&
      found.value.includes('#') &&
      splitIri(wanted.value)[1].toLowerCase() !== splitIri(found.value)[1].toLowerCase()
    ) &&
    'written slightly otherwise',
  (wanted, found) =>
    wanted.termType === 'NamedNode' &&
    splitIri(wanted.value)[1].length > 3 &&
    splitIri(wanted.value)[1] === splitIri(found.value)[1] &&
    'in another namespace',
  (wanted, found) => {
    const [[space, local], [otherSpace, otherLocal]] = [wanted, found].map(term => splitIri(term.value.toLowerCase()));
    return (
      wanted.termType === 'NamedNode' &&
      space === otherSpace &&
      /^\p{L}{4,}$/u.test(local) &&
      otherLocal.endsWith(local) &&
      'with a similar name'
    );
  },
];

function kindOf(wanted: RDF.Term, found: RDF.Term): string {
  if (wanted.termType !== 'Literal' || found.termType !== 'Literal') {
    return found.termType === 'Literal' ? 'as a literal' : 'as an IRI';
  }
  if (found.language) {
    return `with ${wanted.language ? 'another' : 'a'} language tag`;
  }
  return wanted.language ? 'without a language tag' : 'with another datatype';
}

/** The term that comes closest to one of the wanted ones without being it. */
export function nearMiss(
  wanted: readonly RDF.Term[],
  found: readonly RDF.Term[],
): (INearMiss & { wanted: RDF.Term }) | undefined {
  const isPlain = ({ termType }: RDF.Term): boolean => termType === 'NamedNode' || termType === 'Literal';
  const candidates = found.filter(isPlain).sort((one, other) => (one.value < other.value ? -1 : 1));
  for (const miss of MISSES) {
    for (const one of wanted.filter(isPlain)) {
      for (const term of candidates) {
        const how = !one.equals(term) && miss(one, term);
        if (how) {
          return { wanted: one, term, how };
        }
      }
    }
  }
  return undefined;
}
