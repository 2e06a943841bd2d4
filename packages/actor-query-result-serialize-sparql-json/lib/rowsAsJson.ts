import type { BindingsStream } from '@comunica/types';
import { entriesOf, textOfRows } from '@mapless/row-text';
import type * as RDF from '@rdfjs/types';
import type { Readable } from 'readable-stream';

const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';

export function rowsAsJson(names: readonly string[], rows: BindingsStream): Readable {
  const membersOf = entriesOf(names, ',', name => {
    const key = JSON.stringify(name);
    return term => `${key}:${jsonOf(term)}`;
  });
  return textOfRows(rows, {
    head: `{"head": ${JSON.stringify({ vars: names })},\n"results": { "bindings": [\n`,
    row: row => `{${membersOf(row)}}`,
    separator: ',\n',
    foot: '\n]}}\n',
  });
}

function jsonOf(term: RDF.Term): string {
  if (term.termType === 'Quad') {
    const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(jsonOf);
    return `{"value":{"subject":${subject},"predicate":${predicate},"object":${object}},"type":"triple"}`;
  }
  const value = JSON.stringify(term.value);
  if (term.termType === 'Literal') {
    return `{"value":${value},"type":"literal"${qualifierOf(term)}}`;
  }
  return `{"value":${value},"type":"${term.termType === 'BlankNode' ? 'bnode' : 'uri'}"}`;
}

function qualifierOf({ language, direction, datatype }: RDF.Literal): string {
  if (language) {
    return `,"xml:lang":${JSON.stringify(language)}${direction ? `,"its:dir":${JSON.stringify(direction)}` : ''}`;
  }
  return datatype.value === XSD_STRING ? '' : `,"datatype":${JSON.stringify(datatype.value)}`;
}
