import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import type { Query } from 'sparqljs';
import type { IEvaluationTest } from './manifests';
import type { Suite } from './Suite';

/** The triples of some files, in the default graph or in a named one. */
export function quadsIn(suite: Suite, urls: string[], graph?: string): RDF.Quad[] {
  const name = graph === undefined ? undefined : DataFactory.namedNode(graph);
  return urls
    .flatMap(url => suite.document(url).quads)
    .map(({ subject, predicate, object }) => DataFactory.quad(subject, predicate, object, name));
}

/** The files that are named graphs, by the manifest or by the query's FROM and FROM NAMED. */
export function graphUrls(test: IEvaluationTest, query: Query): string[] {
  const { default: from = [], named = [] } = query.from ?? {};
  return [...new Set([...test.graphData, ...[...from, ...named].map(iri => iri.value)])];
}

/** The dataset that the test means, in which the default graph and the named graphs are separate. */
export function standardDataset(suite: Suite, test: IEvaluationTest, query: Query): RDF.Quad[] {
  return [...quadsIn(suite, test.data), ...graphUrls(test, query).flatMap(url => quadsIn(suite, [url], url))];
}
