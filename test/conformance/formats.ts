// The positive tests of the RDF formats and of JSON-LD to RDF. Each document is a seed, and its quads are asked for.
import { QueryEngine } from '@mapless/query-sparql';
import type * as RDF from '@rdfjs/types';
import { DataFactory, Parser } from 'n3';
import { existsSync, readFileSync } from 'node:fs';
import * as path from 'node:path';
import type { Row } from '../reference';
import { rowOfBindings } from '../reference';
import { differences } from './compare';
import { Graph, RDF_NS } from './Graph';

const MF = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#';
/** Where the suites say that they are. These hosts are never asked: a `fetch` of our own reads the files. */
const FOLDERS = {
  'https://w3c.github.io/rdf-tests/rdf/': 'rdf',
  'https://w3c.github.io/json-ld-api/tests/': 'json-ld',
};
const [RDF_BASE, JSON_LD_BASE] = Object.keys(FOLDERS);
const TYPES: Record<string, string> = {
  '.ttl': 'text/turtle',
  '.trig': 'application/trig',
  '.nt': 'application/n-triples',
  '.nq': 'application/n-quads',
  '.rdf': 'application/rdf+xml',
  '.jsonld': 'application/ld+json',
};

export interface IFormatTest {
  name: string;
  /** What is wrong; nothing if it passes. */
  run(): Promise<string[]>;
}

interface IJsonLdTest {
  '@id': string;
  '@type': string[];
  input: string;
  expect?: string;
  option?: Record<string, string>;
}

export function formatTests(folder: string): IFormatTest[] {
  const engine = new QueryEngine();
  const fileOf = (url: string): string =>
    Object.entries(FOLDERS).reduce((name, [base, own]) => name.replace(base, `${path.join(folder, own)}/`), url);
  const text = (url: string): string => readFileSync(fileOf(url), 'utf8');
  const fetch = async (url: unknown): Promise<Response> =>
    existsSync(fileOf(String(url)))
      ? new Response(text(String(url)), { headers: { 'content-type': TYPES[path.extname(String(url))] } })
      : new Response(null, { status: 404 });

  function testOf(name: string, url: string, result?: string, context: object = {}): IFormatTest {
    async function run(): Promise<string[]> {
      const failures: string[] = [];
      const onFailure = ({ reason }: { reason: string }): unknown => failures.push(reason);
      const sources = [url, { value: '', mediaType: 'text/turtle' }];
      const stream = await engine.queryBindings('SELECT * { GRAPH ?g { ?s ?p ?o } }', {
        ...context,
        fetch,
        sources,
        follow: ['none'],
        onFailure,
      });
      const rows = (await stream.toArray()).map(rowOfBindings);
      if (result === undefined) {
        return failures;
      }
      const rowOf = ({ subject: s, predicate: p, object: o, graph }: RDF.Quad): Row => ({
        s,
        p,
        o,
        g: graph.value ? graph : DataFactory.namedNode(url),
      });
      const wrong = differences(new Parser().parse(text(result)).map(rowOf), rows, { asSet: true, order: [] });
      // JSON-LD leaves out a triple with a bad term, and so does Mapless, with a warning.
      return [
        ...wrong,
        ...failures.filter(
          reason => wrong.length > 0 || !(url.startsWith(JSON_LD_BASE) && reason.endsWith('left out')),
        ),
      ];
    }
    return { name, run: () => run().catch((error: Error) => [error.message]) };
  }

  function inManifest(url: string): IFormatTest[] {
    const graph = new Graph(new Parser({ baseIRI: url }).parse(text(url)));
    const included = graph.members(`${MF}include`).filter(({ value }) => existsSync(fileOf(value)));
    const entries = graph
      .members(`${MF}entries`)
      .filter(entry => !graph.one(entry, `${RDF_NS}type`)!.value.includes('Negative'));
    return [
      ...included.flatMap(({ value }) => (url.includes('rdf12') && value.includes('rdf11') ? [] : inManifest(value))),
      ...entries.map(entry => {
        const action = graph.one(entry, `${MF}action`)!.value;
        return testOf(action.slice(RDF_BASE.length), action, graph.one(entry, `${MF}result`)?.value);
      }),
    ];
  }

  const { sequence } = JSON.parse(text(`${JSON_LD_BASE}toRdf-manifest.jsonld`)) as { sequence: IJsonLdTest[] };
  const jsonLd = sequence
    .filter(test => !test['@type'].includes('jld:NegativeEvaluationTest') && test.option?.specVersion !== 'json-ld-1.0')
    .map(({ '@id': id, input, expect, option: { base, expandContext, processingMode, rdfDirection } = {} }) => {
      const options = {
        baseIRI: base,
        context: expandContext && JSON_LD_BASE + expandContext,
        processingMode: processingMode?.slice(-3),
        rdfDirection,
      };
      const context = { '@comunica/actor-rdf-parse-jsonld:parserOptions': options };
      return testOf(`json-ld/toRdf${id}`, JSON_LD_BASE + input, expect && JSON_LD_BASE + expect, context);
    });
  return [...['rdf11', 'rdf12'].flatMap(version => inManifest(`${RDF_BASE}${version}/manifest.ttl`)), ...jsonLd];
}
