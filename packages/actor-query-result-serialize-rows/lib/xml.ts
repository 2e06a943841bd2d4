import { entriesOf, xmlText } from '@mapless/row-text';
import type * as RDF from '@rdfjs/types';
import type { Layout } from './rows';

const START =
  '<?xml version="1.0" encoding="UTF-8"?>\n' +
  '<sparql xmlns="http://www.w3.org/2005/sparql-results#" xmlns:its="http://www.w3.org/2005/11/its" its:version="2.0">\n';
const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';

export const layout: Layout = names => {
  const variables = names.map(name => `    <variable name="${escaped(name)}"/>\n`).join('');
  const bindings = entriesOf(names, '', name => {
    const start = `      <binding name="${escaped(name)}">\n`;
    return term => `${start}${elementOf(term, '        ')}      </binding>\n`;
  });
  return {
    head: `${START}  <head>\n${variables}  </head>\n  <results>\n`,
    row: row => `    <result>\n${bindings(row)}    </result>\n`,
    foot: '  </results>\n</sparql>\n',
  };
};

function escaped(text: string): string {
  return xmlText(text, what => new Error(`XML cannot hold ${what}. Ask for JSON.`));
}

function elementOf(term: RDF.Term, indent: string): string {
  if (term.termType === 'Quad') {
    const parts = (['subject', 'predicate', 'object'] as const).map(
      place => `${indent}  <${place}>\n${elementOf(term[place], `${indent}    `)}${indent}  </${place}>\n`,
    );
    return `${indent}<triple>\n${parts.join('')}${indent}</triple>\n`;
  }
  if (term.termType === 'Literal') {
    return `${indent}<literal${attributesOf(term)}>${escaped(term.value)}</literal>\n`;
  }
  return term.termType === 'BlankNode'
    ? `${indent}<bnode>${escaped(term.value)}</bnode>\n`
    : `${indent}<uri>${escaped(term.value)}</uri>\n`;
}

function attributesOf({ language, direction, datatype }: RDF.Literal): string {
  if (language) {
    return ` xml:lang="${escaped(language)}"${direction ? ` its:dir="${direction}"` : ''}`;
  }
  return datatype.value === XSD_STRING ? '' : ` datatype="${escaped(datatype.value)}"`;
}
