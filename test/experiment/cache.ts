// How near a warm metadata cache brings `guided` to the oracle.
import { QueryEngine } from '@mapless/query-sparql';
import type { IEntityWeb, IWeb } from '@mapless/web';
import { entityWeb } from '@mapless/web';
import { Random } from '../../packages/web/lib/Random';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { geometricMean, mean } from '../bench/statistics';
import { analyseQuery } from '../reference/analyseQuery';
import { FURTHER_QUERIES, QUERIES } from './queries';
import { MEASURES, table } from './summary';
import type { Fetch } from './trial';
import { timesOf, trial } from './trial';
import type { ICut } from './webs';
import { CUTS, replayingFetch } from './webs';

const CHANGED_PART = 0.2;
const CHANGED = 'a fifth changed';
const WARM_UPS = ['no cache', 'the other five queries', 'those and two further ones'];
const COLUMNS = ['Cases', 'Documents seen', ...MEASURES.map(measure => `Mean, ${measure}`)];
const plain = new QueryEngine();

interface IOutcome {
  query: string;
  /** The part of the query's documents that the cache has seen. */
  seen: number;
  /** The look-ups as multiples of the oracle's, for each measure. */
  ratios: number[];
}

/** The Web after a fifth of its entities have had each of their links moved to another target of its predicate. */
function changedWeb(quads: readonly RDF.Quad[], before: IEntityWeb, cut: ICut, seed: number): IWeb {
  const random = new Random(seed);
  const changed = new Set(before.urls.filter(() => random.chance(CHANGED_PART)));
  const targets = new Map<string, RDF.Quad_Object[]>();
  for (const { predicate, object } of quads.filter(quad => quad.object.termType === 'NamedNode')) {
    (targets.get(predicate.value) ?? targets.set(predicate.value, []).get(predicate.value)!).push(object);
  }
  const moved = quads.map(quad => {
    const { subject, predicate, object } = quad;
    const isMoved = object.termType === 'NamedNode' && changed.has(subject.value);
    return isMoved ? DataFactory.quad(subject, predicate, random.pick(targets.get(predicate.value)!)) : quad;
  });
  return entityWeb(moved, { ...cut, seed });
}

/** A query's walk over one Web without a cache: its documents, and the oracle's look-ups for each row. */
async function dryRun(query: string, fetch: Fetch): Promise<{ urls: string[]; oracle: number[] }> {
  const urls: string[] = [];
  let oracle = '';
  const { length } = await trial(plain, query, fetch, {
    priority: 'bfs',
    contributions: true,
    onDocument: ({ url }) => urls.push(url),
    onReport: ({ contributions }) => (oracle = JSON.stringify({ contributions })),
  });
  return { urls, oracle: length > 0 ? await trial(plain, query, fetch, { priority: 'oracle', oracle }, length) : [] };
}

/** A summary does not depend on the query that made it, so one reading of their documents stands for many queries. */
async function warm(engine: QueryEngine, sources: string[], fetch: Fetch): Promise<void> {
  if (sources.length > 0) {
    const context = { sources, follow: ['none'], priority: 'bfs', cache: 'memory', cacheIdentity: 'public' };
    await trial(engine, 'SELECT * { ?s <urn:nothing> ?o }', fetch, context);
  }
}

/** Measures the queries over one Web, as it is and as it has become. */
async function runWeb(webs: Record<string, Fetch>, note: (row: string, outcome: IOutcome) => void): Promise<void> {
  const dry = new Map<string, Awaited<ReturnType<typeof dryRun>>>();
  for (const query of [...Object.values(QUERIES), ...FURTHER_QUERIES]) {
    dry.set(query, await dryRun(query, webs.unchanged));
  }
  for (const query of Object.values(QUERIES)) {
    const states = [dry.get(query)!, await dryRun(query, webs[CHANGED])];
    const engine = new QueryEngine();
    const seen = new Set<string>();
    const five = Object.values(QUERIES).filter(other => other !== query);
    for (const [step, others] of [[], five, FURTHER_QUERIES].entries()) {
      const unseen = others.flatMap(other => dry.get(other)!.urls).filter(url => !seen.has(url) && seen.add(url));
      await warm(engine, unseen, webs.unchanged);
      for (const [at, [state, fetch]] of Object.entries(webs).entries()) {
        const { urls, oracle } = states[at];
        if (oracle.length > 0) {
          // With a fetch of no identity, the run reads the cache and leaves it as it is.
          const found = await trial(engine, query, fetch, step > 0 ? { cache: 'memory' } : {}, oracle.length);
          if (found.length !== oracle.length) {
            throw new Error(`guided gave ${found.length} rows where the oracle gave ${oracle.length}`);
          }
          note(`${state}|${WARM_UPS[step]}`, {
            query,
            seen: mean(urls.map(url => Number(seen.has(url)))),
            ratios: timesOf(found).map((time, measure) => time / timesOf(oracle)[measure]),
          });
        }
      }
    }
  }
}

export async function cacheExperiment(quads: readonly RDF.Quad[], seed: number): Promise<string> {
  const rows = new Map<string, IOutcome[]>();
  for (const state of ['unchanged', CHANGED]) {
    WARM_UPS.forEach(warmUp => rows.set(`${state}|${warmUp}`, []));
  }
  const predicates = [...Object.values(QUERIES), ...FURTHER_QUERIES].flatMap(query =>
    analyseQuery(query).patterns.map(pattern => pattern.predicate!.value),
  );
  for (const [position, cut] of CUTS.entries()) {
    console.error(`Web ${position + 1} of ${CUTS.length}`);
    const web = entityWeb(quads, { ...cut, seed });
    const webs = {
      unchanged: replayingFetch(web, predicates),
      [CHANGED]: replayingFetch(changedWeb(quads, web, cut, seed), predicates),
    };
    await runWeb(webs, (row, outcome) => rows.get(row)!.push(outcome));
  }
  const byQuery = Object.entries(QUERIES).map(([name, query]) => [
    name,
    ...cellsOf(rows.get(`unchanged|${WARM_UPS[1]}`)!.filter(outcome => outcome.query === query)),
  ]);
  return [
    table(
      ['Web', 'Cache warmed by', ...COLUMNS],
      [...rows].map(([row, outcomes]) => [...row.split('|'), ...cellsOf(outcomes)]),
    ),
    table([`Unchanged, warmed by ${WARM_UPS[1]}`, ...COLUMNS], byQuery),
  ].join('\n');
}

function cellsOf(outcomes: readonly IOutcome[]): string[] {
  return [
    String(outcomes.length),
    `${(100 * mean(outcomes.map(({ seen }) => seen))).toFixed(0)}%`,
    ...MEASURES.map((_, at) => geometricMean(outcomes.map(({ ratios }) => ratios[at])).toFixed(3)),
  ];
}
