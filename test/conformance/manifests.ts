import type * as RDF from '@rdfjs/types';
import { Graph, RDF_NS } from './Graph';
import { BASE, type Suite } from './Suite';

const MF = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#';
const QT = 'http://www.w3.org/2001/sw/DataAccess/tests/test-query#';
const MANIFESTS = [
  'sparql10/manifest.ttl',
  'sparql11/manifest-sparql11-query.ttl',
  'sparql11/manifest-sparql11-results.ttl',
  'sparql11/manifest-sparql11-fed.ttl',
  'sparql12/manifest.ttl',
];

interface ITestBase {
  name: string;
  /** The URL of the query, which is also its base. */
  query: string;
}

export interface ISyntaxTest extends ITestBase {
  kind: 'syntax';
  isValid: boolean;
}

export interface IEvaluationTest extends ITestBase {
  kind: 'evaluation';
  data: string[];
  graphData: string[];
  /** The URL of each SERVICE endpoint, with the URLs of its data. */
  services: Map<string, string[]>;
  result: string;
  /** Whether a row may be repeated any number of times, as with REDUCED. */
  isLax: boolean;
}

export type Test = ISyntaxTest | IEvaluationTest;

export function readTests(suite: Suite): Test[] {
  const read = (url: string): Test[] => {
    const graph = new Graph(suite.document(url).quads);
    const folder = url.slice(BASE.length, url.lastIndexOf('/'));
    return [
      ...graph.members(`${MF}include`).flatMap(included => read(included.value)),
      ...graph
        .members(`${MF}entries`)
        .filter(entry => !graph.one(entry, `${RDF_NS}type`)!.value.includes('Update'))
        .map(entry => testOf(graph, entry, `${folder}#${entry.value.split('#')[1]}`)),
    ];
  };
  return MANIFESTS.flatMap(manifest => read(BASE + manifest));
}

function testOf(graph: Graph, entry: RDF.Term, name: string): Test {
  const values = (subject: RDF.Term, predicate: string): string[] =>
    graph.all(subject, predicate).map(term => term.value);
  const type = values(entry, `${RDF_NS}type`)[0].slice(MF.length);
  const [action] = graph.all(entry, `${MF}action`);
  if (/^(?:Positive|Negative)SyntaxTest(?:11)?$/u.test(type)) {
    return { kind: 'syntax', name, query: action.value, isValid: type.startsWith('Positive') };
  }
  if (type !== 'QueryEvaluationTest' && type !== 'CSVResultFormatTest') {
    throw new Error(`${name} has the unknown type ${type}`);
  }
  return {
    kind: 'evaluation',
    name,
    query: values(action, `${QT}query`)[0],
    data: values(action, `${QT}data`),
    graphData: values(action, `${QT}graphData`),
    services: new Map(
      graph
        .all(action, `${QT}serviceData`)
        .map(service => [values(service, `${QT}endpoint`)[0], values(service, `${QT}data`)]),
    ),
    result: values(entry, `${MF}result`)[0],
    isLax: values(entry, `${MF}resultCardinality`).includes(`${MF}LaxCardinality`),
  };
}
