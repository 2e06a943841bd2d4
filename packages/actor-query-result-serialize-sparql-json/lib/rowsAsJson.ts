import type { BindingsStream } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import { Readable } from 'readable-stream';

/** In characters. A chunk is all the rows that are ready, up to this. */
const CHUNK = 2 ** 15;
const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';

/** The text of a `SELECT` result. Rows are read only as fast as it is. */
export function rowsAsJson(names: readonly string[], rows: BindingsStream): Readable {
  const membersOf = members(names);
  let separator = '';
  let isWanted = false;
  const flow = (): void => {
    while (isWanted) {
      let text = '';
      for (let row; text.length < CHUNK && (row = rows.read()); separator = ',\n') {
        text += `${separator}{${membersOf(row)}}`;
      }
      if (!text) {
        return;
      }
      isWanted = data.push(text);
    }
  };
  const data = new Readable({
    read() {
      isWanted = true;
      flow();
    },
  });
  data.push(`{"head": ${JSON.stringify(names.length > 0 ? { vars: names } : {})},\n"results": { "bindings": [\n`);
  const end = (): void => {
    data.push('\n]}}\n');
    data.push(null);
  };
  rows.on('readable', flow).on('error', error => data.destroy(error));
  if (rows.ended) {
    end();
  } else {
    rows.on('end', end);
  }
  return data;
}

/** A join gives the same term many times in a row, so each column keeps the text of its last one. */
function members(names: readonly string[]): (row: RDF.Bindings) => string {
  const columns = names.map(name => ({ name, key: JSON.stringify(name), term: null as RDF.Term | null, text: '' }));
  return row => {
    let text = '';
    for (const column of columns) {
      const term = row.get(column.name);
      if (term) {
        if (term !== column.term) {
          column.term = term;
          column.text = `${column.key}:${jsonOf(term)}`;
        }
        text += text ? `,${column.text}` : column.text;
      }
    }
    return text;
  };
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
