import { ActionContextKey } from '@comunica/core';
import type { QueryType } from '@comunica/types';
import { UsageError } from '@mapless/model';
import { TERMINAL_KEY } from '@mapless/row-text';
import type { IEngine } from './engine';
import { terminalFor } from './terminal';

const SHORT_NAMES = new Map([
  ['json', 'application/sparql-results+json'],
  ['csv', 'text/csv'],
  ['tsv', 'text/tab-separated-values'],
  ['xml', 'application/sparql-results+xml'],
  ['turtle', 'text/turtle'],
]);

const FOR_TRIPLES = new Map([
  ['json', 'application/ld+json'],
  ['xml', 'application/rdf+xml'],
]);

const SUITABLE: Record<string, string> = {
  bindings: 'the rows of a SELECT query. Use table, json, csv, tsv or xml',
  quads: 'the triples of a CONSTRUCT or DESCRIBE query. Use turtle, json, xml or table',
  boolean: 'the answer of an ASK query. Use table, json or xml',
};

export async function listFormats(engine: IEngine): Promise<string[]> {
  return [...Object.keys(await engine.getResultMediaTypes()), ...SHORT_NAMES.keys()];
}

/** The text of a result, in the format that the user named. */
export async function formatted(
  engine: IEngine,
  result: QueryType,
  query: string,
  name?: string,
): Promise<NodeJS.ReadableStream> {
  const fallback = process.stdout.isTTY && result.resultType === 'bindings' ? 'table' : undefined;
  const mediaType =
    name && ((result.resultType === 'quads' && FOR_TRIPLES.get(name)) || (SHORT_NAMES.get(name) ?? name));
  try {
    const { isTTY, columns } = process.stdout;
    const context = isTTY
      ? result.context?.set(new ActionContextKey(TERMINAL_KEY), terminalFor(query, columns || 80))
      : result.context;
    return (await engine.resultToString(result, mediaType ?? fallback, context)).data;
  } catch (cause) {
    if (!/failing actors/u.test((cause as Error).message)) {
      throw cause;
    }
    throw new UsageError(
      (await listFormats(engine)).includes(name!)
        ? `-t ${name} cannot hold ${SUITABLE[result.resultType]}.`
        : `-t has no ${JSON.stringify(name)}. Use table, json, csv, tsv, xml, turtle, or see --listformats.`,
      { cause },
    );
  }
}
