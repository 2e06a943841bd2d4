import type { IOptions } from '@mapless/model';
import { UsageError } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { AsyncIterator } from 'asynciterator';
import { DataFactory } from 'rdf-data-factory';
import type { IContext2, ISource2 } from './comunica2';
import { QUERY, SHARED_KEY } from './comunica2';

interface IEngine {
  queryBindings(query: object, context: object): Promise<AsyncIterator<RDF.Bindings>>;
}

const terms = new DataFactory();
let engine: IEngine | undefined;

/**
 * The engine is bundled into this package. As a dependency it would bring the packages of Comunica 5, which the
 * Components.js of Comunica 2 would take in place of the application's own.
 */
function bundledEngine(): IEngine {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is bundled after this file is compiled.
  return (engine ??= new (require('../dist/engine').QueryEngine)());
}

/** The quads of the documents that the context's query reaches from a source, each once, as they arrive. */
export async function reachedQuads(source: ISource2, context: IContext2): Promise<AsyncIterator<RDF.Quad>> {
  const keys = context.keys().filter(({ name }) => !name.startsWith('@') || SHARED_KEY.test(name));
  const options: Partial<IOptions> = Object.fromEntries(keys.map(key => [key.name, context.get(key)]));
  if (options.join || options.provenance || String(options.follow).split(',').includes('bound')) {
    throw new UsageError(
      'Comunica 2 does the joins itself, so join, provenance and the link rule bound cannot be used in it.',
    );
  }
  const input = context.get<object>(QUERY);
  const query = { type: 'reached', input, graphs: asksForGraphs(input) };
  const sources = [source.value || []].flat();
  if (sources.some(seed => (seed as { type?: string } | null)?.type === 'local')) {
    throw new Error('Inside another engine, whose clients may name the sources, Mapless reads no files.');
  }
  const rows = await bundledEngine().queryBindings(query, { ...options, sources });
  return rows.map(row => {
    const [subject, predicate, object, graph] = ['s', 'p', 'o', 'g'].map(name => row.get(name));
    return terms.quad(...([subject, predicate, object, graph] as Parameters<typeof terms.quad>));
  });
}

/** Whether the algebra has a `GRAPH` or a `FROM`. Without one, the copies of the triples in graphs can be spared. */
function asksForGraphs(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) {
    return false;
  }
  const { type, graph } = node as { type?: string; graph?: RDF.Term };
  const isNamed = graph !== undefined && graph.termType !== 'DefaultGraph';
  return isNamed || type === 'graph' || type === 'from' || Object.values(node).some(asksForGraphs);
}
