import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Answer, Row } from './answers';
import { columnsOf, termsOf } from './answers';

/** A change as one line of JSON, whose rows are those of SPARQL's JSON format. */
export function jsonLineOf(answer: Answer): string {
  const { rows, added, removed, status, type, report } = answer;
  const columns = columnsOf(answer);
  const bindingsOf = (row: Row): object =>
    Object.fromEntries(termsOf(row, columns).map((term, at) => [columns[at], term && jsonOf(term)]));
  const change = {
    added: added.map(bindingsOf),
    removed: removed.map(bindingsOf),
    status,
    ...(type === 'boolean' && { boolean: rows.length > 0 }),
    ...(report?.complete === false && { complete: false }),
  };
  return `${JSON.stringify(change)}\n`;
}

function jsonOf(term: RDF.Term): object {
  if (term.termType === 'Quad') {
    const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(jsonOf);
    return { type: 'triple', value: { subject, predicate, object } };
  }
  if (term.termType !== 'Literal') {
    return { type: term.termType === 'BlankNode' ? 'bnode' : 'uri', value: term.value };
  }
  const { value, language, direction, datatype } = term;
  return language
    ? { type: 'literal', value, 'xml:lang': language, 'its:dir': direction || undefined }
    : { type: 'literal', value, datatype: datatype.value === `${XSD}string` ? undefined : datatype.value };
}
