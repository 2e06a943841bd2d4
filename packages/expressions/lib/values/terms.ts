// From RDF terms to values, and back.
import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { DATATYPES } from './datatypes';
import { formatDuration } from './durations';
import { formatExact } from './exact';
import { formatMoment } from './moments';
import { formatFloating } from './numbers';
import type { Triple, Value } from './Value';
import { isDuration, isMoment, named, text, triple } from './Value';

const DF = new DataFactory<RDF.BaseQuad>();
const PARSERS = new Map([...DATATYPES].map(([name, parse]) => [XSD + name, parse]));
const IRIS = new Map([...DATATYPES.keys()].map(name => [name, DF.namedNode(XSD + name)]));

export function valueOf(term: RDF.Term): Value {
  switch (term.termType) {
    case 'Literal': {
      const { value, language, direction, datatype } = term;
      if (language) {
        return text(value, language.toLowerCase() + (direction ? `--${direction}` : ''), term);
      }
      return PARSERS.get(datatype.value)?.(value, term) ?? named('opaque', value, term);
    }
    case 'Quad':
      return triple([valueOf(term.subject), valueOf(term.predicate), valueOf(term.object)], term);
    default:
      return named(term.termType === 'BlankNode' ? 'blank' : 'iri', term.value, term);
  }
}

export function typed(lexical: string, datatype: string): Value {
  return valueOf(DF.literal(lexical, DF.namedNode(datatype)));
}

export function termOf(value: Value): RDF.Term {
  if (value.term) {
    return value.term;
  }
  if (value.kind === 'triple') {
    const [subject, predicate, object] = value.data.map(termOf);
    return DF.quad(subject, predicate, object);
  }
  if (value.kind === 'string' && value.detail !== '') {
    const [language, direction] = value.detail.split('--');
    return DF.literal(value.data, { language, direction: direction as RDF.Literal['direction'] });
  }
  if (value.kind === 'iri' || value.kind === 'blank') {
    return value.kind === 'iri' ? DF.namedNode(value.data) : DF.blankNode(value.data);
  }
  return DF.literal(canonicalForm(value), IRIS.get(value.kind));
}

/** The text of a literal or an IRI, as its term has it. */
export function lexicalForm(value: Exclude<Value, Triple>): string {
  return value.term?.value ?? canonicalForm(value);
}

export function canonicalForm(value: Exclude<Value, Triple>): string {
  switch (value.kind) {
    case 'integer':
      return formatExact(value.data);
    case 'decimal': {
      const digits = formatExact(value.data);
      return digits.includes('.') ? digits : `${digits}.0`;
    }
    case 'float':
    case 'double':
      return formatFloating(value);
    default:
      return isMoment(value) ? formatMoment(value) : isDuration(value) ? formatDuration(value) : String(value.data);
  }
}
