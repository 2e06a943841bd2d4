import type { IQueryContext } from '@mapless/query-sparql';
import { documentsWeb, webFetch } from '@mapless/web';
import type { LinkRule } from '../reference';
import { answerByDefinition, bagOf, rowOfBindings } from '../reference';
import type { Documents } from '../support/tinyWeb';
import { BASE, engine, settled } from '../support/tinyWeb';
import { sealed } from './arbitraries';

/** `MAPLESS_SEED` and `MAPLESS_RUNS` search further than the tests do by themselves. */
export function parameters(numRuns: number): { seed: number; numRuns: number } {
  return { seed: Number(process.env.MAPLESS_SEED ?? 1), numRuns: Number(process.env.MAPLESS_RUNS ?? numRuns) };
}

export interface IObserved {
  rows: string[];
  requests: string[];
}

const SOURCES = [`${BASE}d0`, `${BASE}d1`];

export async function expected(web: Documents, query: string, follow: LinkRule[] = ['match']): Promise<IObserved> {
  const fetch = webFetch(documentsWeb(web));
  const { rows } = await answerByDefinition(sealed(query), { fetch, follow, sources: SOURCES, baseIRI: BASE });
  return { rows: bagOf(rows), requests: [...new Set(fetch.requests.map(({ url }) => url))].sort() };
}

/** @param delays An `arrivalOrder`. */
export async function observed(
  web: Documents,
  query: string,
  delays: number[],
  context: IQueryContext,
): Promise<IObserved> {
  let count = 0;
  const fetch = webFetch(documentsWeb(web), { latency: () => settled(delays[count++ % delays.length]) });
  const rows = await (
    await engine.queryBindings(query, { fetch, sources: SOURCES, baseIRI: BASE, ...context })
  ).toArray();
  return { rows: bagOf(rows.map(rowOfBindings)), requests: fetch.requests.map(({ url }) => url).sort() };
}
