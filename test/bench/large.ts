// Workloads that are large in one dimension each.
import { Random } from '../../packages/web/lib/Random';
import { DataFactory } from 'n3';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { extract } from 'tar';
import { missingShared, sharedPath } from '../support/shared';
import type { ISuite } from './suites';

const BASE = 'http://large.test/';
const CONTAINS = '<http://www.w3.org/ns/ldp#contains>';

const range = (count: number): number[] => [...Array(count).keys()];
const query = (text: string): string => `BASE <${BASE}> ${text}`;

function generate(folder: string): void {
  const random = new Random(1);
  const write = (name: string, text: string): void => writeFileSync(path.join(folder, name), text);
  write('one.ttl', '<one> <name> "One" .');
  write(
    'pairs.ttl',
    range(1000)
      .map(n => `<pairs#it> <left> <pairs#l${n}> ; <right> ${n} .`)
      .join('\n'),
  );

  const person = (n: number): string =>
    `<#p${n}> a <Person> ; <name> "Person ${n}" ; <age> ${random.integer(1, 99)} ; <city> "City ${random.integer(1, 500)}" ;
      <knows> <#p${random.integer(0, 199_999)}> .\n`;
  write('million.ttl', range(200_000).map(person).join(''));

  mkdirSync(path.join(folder, 'items'));
  const terms = ['name', 'price', 'colour', 'size', 'weight', 'maker', 'model', 'stock', 'note', 'Item'];
  write('context.jsonld', JSON.stringify({ '@context': Object.fromEntries(terms.map(term => [term, BASE + term])) }));
  mkdirSync(path.join(folder, 'nodes'));
  for (const n of range(10_000)) {
    const item = {
      '@id': `${BASE}items/${n}`,
      '@type': 'Item',
      name: `Item ${n}`,
      price: random.integer(1, 1000),
      stock: n % 7,
    };
    write(`items/${n}.jsonld`, JSON.stringify({ '@context': `${BASE}context`, ...item }));
    // A binary tree, in which each node also links to a random other one.
    const targets = [2 * n + 1, 2 * n + 2, random.integer(0, 9999)].filter(target => target < 10_000);
    write(
      `nodes/${n}.ttl`,
      `@base <${BASE}> . <nodes/${n}> <name> "Node ${n}" ; <next> ${targets.map(to => `<nodes/${to}>`)} .`,
    );
  }
}

export const large: ISuite = {
  name: 'large',
  web(folder) {
    generate(folder);
    return { description: 'generated documents', args: ['folder', folder, '--base', BASE] };
  },
  workloads: [
    { name: 'one-document', query: query('SELECT ?name { <one> <name> ?name }') },
    {
      name: 'json-ld-container',
      query: query(`SELECT * { <items/> ${CONTAINS} ?item . ?item <name> ?name ; <stock> 0 }`),
    },
    {
      name: 'million-triples',
      sources: [`${BASE}million`],
      query: query('SELECT ?name { ?person <city> "City 1" ; <knows> ?friend . ?friend <name> ?name }'),
    },
    { name: 'million-rows', query: query('SELECT ?left ?right { <pairs#it> <left> ?left ; <right> ?right }') },
    { name: 'recursive-path', query: query('SELECT ?name { <nodes/0> <next>+ ?node . ?node <name> ?name }') },
  ],
};

const ARCHIVE = 'data/nomisma.tar.gz';
const IDS = 'http://nomisma.org/id/';

export const nomisma: ISuite = {
  name: 'nomisma',
  missing: sharedPath(ARCHIVE) ? undefined : missingShared(ARCHIVE),
  web(folder) {
    extract({ file: sharedPath(ARCHIVE)!, cwd: folder, sync: true });
    return { description: `${ARCHIVE}, RDF/XML`, args: ['folder', folder, '--base', 'http://nomisma.org/'] };
  },
  workloads: [
    {
      name: 'mints',
      sources: [IDS],
      within: IDS,
      query: 'SELECT (COUNT(DISTINCT ?mint) AS ?mints) { ?mint a <http://nomisma.org/ontology#Mint> }',
      // The reference drops a whole document for one malformed IRI, so this is the count that comes with the data.
      answer: folder => ({
        documents: [IDS, ...readdirSync(path.join(folder, 'id')).map(file => IDS + path.basename(file, '.rdf'))],
        rows: [{ mints: DataFactory.literal(2580) }],
      }),
    },
  ],
};
