import { UsageError } from '@mapless/model';
import { QueryEngine, QueryEngineFactory } from '@mapless/query-sparql';
import { entityWeb, generateBsbm, readDump } from '@mapless/web';
import type * as RDF from '@rdfjs/types';
import { Command, InvalidArgumentError } from 'commander';
import { mkdirSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { analyseQuery } from '../reference/analyseQuery';
import '../support/loopbackOnly';
import { missingShared, sharedPath } from '../support/shared';
import { cacheExperiment } from './cache';
import { meansChart, queriesChart } from './charts';
import { QUERIES } from './queries';
import { comparisonTable, queryTable } from './summary';
import type { ICase } from './trial';
import { runCase } from './trial';
import type { ICut } from './webs';
import { CUTS, replayingFetch, TYPICAL } from './webs';

const DUMP = 'data/bsbm-200.nt.gz';
const ORDERS = 'bfs,dfs,random,indegree,pagerank,rcc1,rcc2,rel1,rel2,is,isrcc1,isrcc2,isrel1,isrel2,guided,oracle';

interface IArguments {
  orders: string;
  config?: string;
  cache?: boolean;
  products?: number;
  seed: number;
  out: string;
}

async function dataOf({ products, seed }: IArguments): Promise<{ description: string; quads: RDF.Quad[] }> {
  const dump = sharedPath(DUMP);
  if (products === undefined && dump) {
    return { description: path.basename(DUMP), quads: await readDump(dump) };
  }
  if (products === undefined) {
    console.error(`${missingShared(DUMP)}. Using generated data.`);
  }
  products ??= 200;
  return { description: `${products} generated products`, quads: generateBsbm({ products, seed }) };
}

function nameOf({ phi1, phi2 }: ICut): string {
  return `φ1 = ${phi1}, φ2 = ${phi2}`;
}

async function main(args: IArguments): Promise<void> {
  const { config, seed, out } = args;
  const orders = [...new Set(['bfs', ...args.orders.split(',')])];
  const engine = config ? await new QueryEngineFactory().create({ configPath: config }) : new QueryEngine();
  const { description, quads } = await dataOf(args);
  if (args.cache) {
    const table = await cacheExperiment(quads, seed);
    console.log(`${description}, seed ${seed}: look-ups as multiples of the oracle's.\n\n${table}`);
    return;
  }
  mkdirSync(out, { recursive: true });
  const cases: ICase[] = [];
  for (const [position, cut] of CUTS.entries()) {
    console.error(`Web ${position + 1} of ${CUTS.length}: ${nameOf(cut)}`);
    const web = entityWeb(quads, { ...cut, seed });
    for (const [name, query] of Object.entries(QUERIES)) {
      // The shipped orders see only triples that match a pattern. One of the user's may read any.
      const predicates = config ? undefined : analyseQuery(query).patterns.map(pattern => pattern.predicate!.value);
      const outcome = await runCase(engine, query, replayingFetch(web, predicates), orders);
      if (outcome) {
        cases.push({ web: nameOf(cut), query: name, ...outcome });
      }
    }
  }

  const typical = cases.filter(({ web }) => web === nameOf(TYPICAL));
  const tables = [
    `${description}, seed ${seed}: ${cases.length} of ${CUTS.length * Object.keys(QUERIES).length} cases have rows.\n`,
    comparisonTable(cases, orders),
    `The queries over the Web with ${nameOf(TYPICAL)}:\n`,
    queryTable(typical),
  ].join('\n');
  const files = {
    'tables.md': tables,
    'cases.json': `${JSON.stringify(cases)}\n`,
    'link-order-means.svg': meansChart(cases, orders),
    'link-order-queries.svg': queriesChart(typical, orders),
  };
  Object.entries(files).forEach(([name, content]) => writeFileSync(path.join(out, name), content));
  console.log(`${tables}\nWrote ${Object.keys(files).join(', ')} to ${out}`);
}

function positive(text: string): number {
  if (!/^[1-9]\d*$/u.test(text)) {
    throw new InvalidArgumentError('It takes a positive whole number.');
  }
  return Number(text);
}

new Command('npm run experiment --')
  .description('Counts the look-ups that each link order needs for its rows, over 14 test Webs and six queries.')
  .option('--orders <names>', 'the orders to compare with bfs, separated by commas', ORDERS)
  .option('--config <file>', 'build the engine from this configuration, to run an order of your own')
  .option('--cache', 'instead, compare guided with the oracle under a warm and a stale metadata cache')
  .option('--products <n>', 'use generated data of this scale', positive)
  .option('--seed <n>', 'seed of the Webs, and of generated data', positive, 1)
  .option('--out <folder>', 'where the tables and charts go', 'test/experiment/results')
  .action(main)
  .parseAsync()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  });
