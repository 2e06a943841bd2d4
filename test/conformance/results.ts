import type * as RDF from '@rdfjs/types';
import { SaxesParser } from '@rubensworks/saxes';
import { Parser } from 'n3';
import * as path from 'node:path';
import { DataFactory } from 'rdf-data-factory';
import { type Answer, type Row, rowOfTriple, rowsOfJson } from '../reference';
import { Graph, RDF_NS } from './Graph';
import type { Suite } from './Suite';

const RS = 'http://www.w3.org/2001/sw/DataAccess/tests/result-set#';
const factory = new DataFactory<RDF.BaseQuad>();

export interface IResultFormat {
  mediaType: string;
  read: (text: string) => Answer;
}

const FORMATS: Record<string, IResultFormat> = {
  '.srj': { mediaType: 'application/sparql-results+json', read: rowsOfJson },
  '.tsv': { mediaType: 'text/tab-separated-values', read: rowsOfTsv },
  '.csv': { mediaType: 'text/csv', read: rowsOfCsv },
};

/** The format that the engine must write, for tests that check its serialiser too. */
export function formatOf(resultUrl: string): IResultFormat | undefined {
  return FORMATS[path.extname(resultUrl)];
}

export function expectedAnswer(suite: Suite, url: string): Answer {
  const read = url.endsWith('.srx') ? rowsOfXml : formatOf(url)?.read;
  return read ? read(suite.text(url)) : rowsOfRdf(suite.document(url).quads);
}

function rowsOfXml(text: string): Answer {
  const rows: Row[] = [];
  // The terms of the open binding that are in no triple term yet.
  const terms: RDF.Term[] = [];
  let content = '';
  const parser = new SaxesParser();
  parser.on('text', chunk => (content += chunk));
  parser.on('cdata', chunk => (content += chunk));
  parser.on('opentag', ({ name }) => {
    content = '';
    if (name === 'result') {
      rows.push({});
    }
  });
  parser.on('closetag', ({ name, attributes }) => {
    const { datatype, 'xml:lang': language, 'its:dir': direction } = attributes;
    if (name === 'uri' || name === 'bnode') {
      terms.push(name === 'uri' ? factory.namedNode(content) : factory.blankNode(content));
    } else if (name === 'literal') {
      const type = datatype ? factory.namedNode(datatype) : undefined;
      terms.push(factory.literal(content, language ? { language, direction: direction as 'ltr' | 'rtl' } : type));
    } else if (name === 'triple') {
      terms.push(factory.quad(...(terms.splice(-3) as [RDF.Term, RDF.Term, RDF.Term])));
    } else if (name === 'binding' && terms.length > 0) {
      rows.at(-1)![attributes.name] = terms.pop()!;
    } else if (name === 'boolean' && content.trim() === 'true') {
      rows.push({});
    }
  });
  parser.write(text).close();
  return rows;
}

/** Reads a result set in the suite's RDF vocabulary, or else the graph of a CONSTRUCT query. */
function rowsOfRdf(quads: RDF.Quad[]): Answer {
  const graph = new Graph(quads);
  if (!graph.all(null, `${RDF_NS}type`).some(type => type.value === `${RS}ResultSet`)) {
    return quads.map(rowOfTriple);
  }
  if (graph.one(null, `${RS}boolean`)?.value === 'true') {
    return [{}];
  }
  const indexOf = (solution: RDF.Term): number => Number(graph.one(solution, `${RS}index`)?.value ?? 0);
  return graph
    .all(null, `${RS}solution`)
    .sort((left, right) => indexOf(left) - indexOf(right))
    .map(solution =>
      Object.fromEntries(
        graph
          .all(solution, `${RS}binding`)
          .map(binding => [graph.one(binding, `${RS}variable`)?.value, graph.one(binding, `${RS}value`)]),
      ),
    );
}

function rowsOfTsv(text: string): Answer {
  const [header, ...lines] = text
    .replace(/\r?\n$/u, '')
    .split(/\r?\n/u)
    .map(line => line.split('\t'));
  const termOf = (cell: string): RDF.Term =>
    new Parser({ blankNodePrefix: '' }).parse(`<urn:s> <urn:p> ${cell} .`)[0].object;
  return rowsOfTable(
    header.map(name => name.replace(/^\?/u, '')),
    lines,
    termOf,
  );
}

/** CSV keeps only the text of a term, so every cell but a blank node is read as a string. */
function rowsOfCsv(text: string): Answer {
  const table: string[][] = [[]];
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r?\n)/guy)) {
    table[table.length - 1].push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ',') {
      table.push([]);
    }
  }
  return rowsOfTable(table[0], table.slice(1, -1), cell =>
    cell.startsWith('_:') ? factory.blankNode(cell) : factory.literal(cell),
  );
}

function rowsOfTable(names: string[], lines: string[][], termOf: (cell: string) => RDF.Term): Answer {
  return lines.map(cells =>
    Object.fromEntries(cells.flatMap((cell, index) => (cell === '' ? [] : [[names[index], termOf(cell)]]))),
  );
}
