// Runs one case of `nested.ts`, and gives the rows of Mapless beside those that it should have.
import type { IQueryContext } from '@mapless/query-sparql';
import { Store } from 'oxigraph';
import type { Row } from '../reference';
import { evaluate, rowOfBindings } from '../reference';
import { BASE, engine, short, TinyWeb } from '../support/tinyWeb';
import type { Solution } from './byTheBook';
import { answerByTheBook } from './byTheBook';
import type { Group, Web } from './nested';
import { textOf } from './nested';

export interface IOutcome {
  rows: string[];
  /** Over the whole Web if the run has promised that, and otherwise over the documents that it has requested. */
  expected: string[];
  /** The run was under `focus`, and no pattern is open. */
  hasPromised: boolean;
  hasSpared: boolean;
  /** Mapless differs from Oxigraph, so `expected` is what the standard says. */
  isDisputed: boolean;
}

const NO_START = /^There is no seed|seeds? failed/u;

function turtleOf(triples: Web[string]): string {
  return triples.map(triple => `${triple.join(' ')} .`).join('\n');
}

function linesOf(solutions: Solution[]): string[] {
  return solutions.map(solution => Object.entries(solution).sort().flat().join(' ')).sort();
}

function solutionOf(row: Row): Solution {
  return Object.fromEntries(
    Object.entries(row).map(([name, { termType, value }]) => [
      `?${name}`,
      termType === 'NamedNode' ? `<${short(value)}>` : value,
    ]),
  );
}

function byOxigraph(query: string, web: Web): string[] {
  const store = new Store() as Store & { free(): void };
  try {
    const graphs = Object.entries(web).map(
      ([name, triples]) => `${turtleOf(triples)} <${name}> { ${turtleOf(triples)} }`,
    );
    store.load(graphs.join('\n'), { format: 'application/trig', base_iri: BASE });
    return linesOf(evaluate(query, store, BASE).map(solutionOf));
  } finally {
    store.free();
  }
}

/** Nothing if the query names no resource to start from, or none that has a document. */
export async function outcomeOf(where: Group, web: Web, context: IQueryContext): Promise<IOutcome | undefined> {
  const query = `SELECT * ${textOf(where)}`;
  const served = new TinyWeb(
    Object.fromEntries(Object.entries(web).map(([name, triples]) => [name, turtleOf(triples)])),
  );
  const bindings = await engine
    .queryBindings(query, served.context(context))
    .then(stream => stream.toArray())
    .catch((error: Error) => (NO_START.test(error.message) ? undefined : Promise.reject(error)));
  if (!bindings) {
    return undefined;
  }
  const rows = linesOf(bindings.map(rowOfBindings).map(solutionOf));
  const reached = Object.fromEntries(Object.entries(web).filter(([name]) => served.requests.includes(name)));
  const hasPromised = served.report.openPatterns?.length === 0;
  const documents = hasPromised ? web : reached;
  const oxigraph = byOxigraph(query, documents);
  const isDisputed = JSON.stringify(oxigraph) !== JSON.stringify(rows);
  return {
    rows,
    expected: isDisputed ? linesOf(answerByTheBook(where, documents)) : oxigraph,
    hasPromised,
    hasSpared: Object.keys(reached).length < Object.keys(web).length,
    isDisputed,
  };
}

/** The options of a case. One in eight takes the default walk. */
export function contextOf(seed: number): IQueryContext {
  const focus = seed % 8 > 0;
  return {
    focus,
    optimize: seed % 5 > 0,
    join: focus && seed % 7 === 0 ? 'iterator' : seed % 7 === 1 ? 'separated' : 'symmetric-hash',
    sources: [undefined, [{ value: '', mediaType: 'text/turtle' }], ['d7']][seed % 3],
  };
}
