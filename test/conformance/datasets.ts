import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import type { IEvaluationTest } from './manifests';
import type { Suite } from './Suite';

/** What the runner needs to know of a query. */
export interface IOutline {
  /** The IRIs after FROM and FROM NAMED. */
  graphs: string[];
  /** The variable of each key of ORDER BY; empty for an expression. */
  order: string[];
}

/** The triples of some files, in the default graph or in a named one. */
export function quadsIn(suite: Suite, urls: string[], graph?: string): RDF.Quad[] {
  const name = graph === undefined ? undefined : DataFactory.namedNode(graph);
  return urls
    .flatMap(url => suite.document(url).quads)
    .map(({ subject, predicate, object }) => DataFactory.quad(subject, predicate, object, name));
}

/** The files that are named graphs, by the manifest or by the query's FROM and FROM NAMED. */
export function graphUrls(test: IEvaluationTest, query: IOutline): string[] {
  return [...new Set([...test.graphData, ...query.graphs])];
}

/** The dataset that the test means, in which the default graph and the named graphs are separate. */
export function standardDataset(suite: Suite, test: IEvaluationTest, query: IOutline): RDF.Quad[] {
  return [...quadsIn(suite, test.data), ...graphUrls(test, query).flatMap(url => quadsIn(suite, [url], url))];
}
