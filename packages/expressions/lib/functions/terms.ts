// The functions on RDF terms and on triple terms (SPARQL 1.2, sections 17.4.2 and 17.4.6).
import { resolveIri } from '@mapless/model';
import { isLegalIri } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { lexicalForm, termOf, typed } from '../values/terms';
import type { Result, Value } from '../values/Value';
import { isLiteral, isNumeric, isPlain, named, text, triple, truth } from '../values/Value';
import type { Functions, IFunction } from './definitions';
import { binary, unary, variadic } from './definitions';
import { libraries } from '../libraries';

const LANGUAGE_TAG = /^[a-z]+(?:-[a-z\d]+)*$/i;
const NEEDS_TAG = /^http:\/\/www\.w3\.org\/1999\/02\/22-rdf-syntax-ns#(?:langString|dirLangString)$/u;

export function str(value: Value): Result {
  return value.kind === 'blank' || value.kind === 'triple' ? undefined : text(lexicalForm(value));
}

function test(holds: (value: Value) => boolean): IFunction {
  return unary(value => truth(holds(value)));
}

/** The language tag and the direction, each empty if there is none. */
function tagPart(value: Value, position: 0 | 1): string {
  if (value.kind !== 'string') {
    return '';
  }
  const dashes = value.detail.indexOf('--');
  return dashes < 0 ? (position === 0 ? value.detail : '') : value.detail.split('--')[position];
}

function tagged([lexical, tag, direction]: Value[]): Result {
  if (!isPlain(lexical) || !isPlain(tag) || !LANGUAGE_TAG.test(tag.data)) {
    return undefined;
  }
  if (direction && !(isPlain(direction) && (direction.data === 'ltr' || direction.data === 'rtl'))) {
    return undefined;
  }
  return text(lexical.data, tag.data.toLowerCase() + (direction ? `--${direction.data}` : ''));
}

/** The base of the query, if it has one, comes as a second argument. */
const iri = variadic([1, 2], () => ([value, base]) => {
  if (!isPlain(value)) {
    return value.kind === 'iri' ? value : undefined;
  }
  const resolved = resolveIri(value.data, base?.data as string | undefined);
  return resolved !== undefined && isLegalIri(resolved) ? named('iri', resolved) : undefined;
});

function fresh(make: () => Value): IFunction {
  return { arity: [0, 0], fresh: true, compile: () => make };
}

function part(position: number): IFunction {
  return unary(value => (value.kind === 'triple' ? value.data[position] : undefined));
}

const isIri = test(({ kind }) => kind === 'iri');

export const TERMS: Functions = {
  isiri: isIri,
  isuri: isIri,
  isblank: test(({ kind }) => kind === 'blank'),
  isliteral: test(isLiteral),
  isnumeric: test(isNumeric),
  istriple: test(({ kind }) => kind === 'triple'),
  haslang: test(value => tagPart(value, 0) !== ''),
  haslangdir: test(value => tagPart(value, 1) !== ''),
  str: unary(str),
  lang: unary(value => (isLiteral(value) ? text(tagPart(value, 0)) : undefined)),
  langdir: unary(value => (isLiteral(value) ? text(tagPart(value, 1)) : undefined)),
  datatype: unary(value =>
    isLiteral(value) ? named('iri', (termOf(value) as RDF.Literal).datatype.value) : undefined,
  ),
  iri,
  uri: iri,
  strdt: binary((lexical, datatype) =>
    isPlain(lexical) && datatype.kind === 'iri' && !NEEDS_TAG.test(datatype.data)
      ? typed(lexical.data, datatype.data)
      : undefined,
  ),
  strlang: variadic([2, 2], () => tagged),
  strlangdir: variadic([3, 3], () => tagged),
  bnode: {
    arity: [0, 1],
    fresh: true,
    compile([label], { blankNodes }) {
      return row => {
        if (!label) {
          return blankNodes.fresh();
        }
        const value = label(row);
        return value && isPlain(value) ? blankNodes.labelled(value.data, row) : undefined;
      };
    },
  },
  uuid: fresh(() => named('iri', `urn:uuid:${libraries.uuid().v4()}`)),
  struuid: fresh(() => text(libraries.uuid().v4())),
  triple: variadic([3, 3], () => ([subject, predicate, object]) => {
    const isLegal = (subject.kind === 'iri' || subject.kind === 'blank') && predicate.kind === 'iri';
    return isLegal ? triple([subject, predicate, object]) : undefined;
  }),
  subject: part(0),
  predicate: part(1),
  object: part(2),
};
