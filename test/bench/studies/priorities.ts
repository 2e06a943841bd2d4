import { QUERIES } from '../../experiment/queries';
import { startServer } from '../startServer';
import { median } from '../statistics';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';

/** The most that a run may take under each order, as a multiple of its time under `bfs`. */
const TARGETS = { guided: 1.15, pagerank: 2 };
/** The experiment's three largest walks. The others are mostly start-up. */
const NAMES = ['Q1', 'Q4', 'Q6'];

/** Times whole runs under `guided` and `pagerank` against `bfs`, and returns whether the targets hold. */
export async function priorities(runs: number, scales = [200, 2000]): Promise<boolean> {
  const print = printTable(
    'Query',
    'Products',
    'Rows',
    'bfs ms',
    ...Object.keys(TARGETS).map(order => `${order} ÷ bfs`),
  );
  const worst = Object.keys(TARGETS).map(() => 0);
  for (const products of scales) {
    const server = await startServer(['bsbm', '--products', String(products)]);
    try {
      for (const name of NAMES) {
        const { rows, bfsMs, ratios } = await compare(queryFor(name, products), server.proxy, runs);
        ratios.forEach((ratio, at) => (worst[at] = Math.max(worst[at], ratio)));
        print(name, products, rows, bfsMs.toFixed(0), ...ratios.map(ratio => ratio.toFixed(2)));
      }
    } finally {
      server.stop();
    }
  }
  console.log();
  const verdicts = Object.entries(TARGETS).map(([order, most], at) =>
    printVerdict(`${order} ÷ bfs, at worst`, worst[at], most),
  );
  return !verdicts.includes(false);
}

/** Offers gather on the middle producers. Among fifty, the first has none, and Q1 would have no row. */
function queryFor(name: string, products: number): string {
  return name === 'Q1' && products > 200 ? QUERIES.Q1.replaceAll('Producer1', 'Producer22') : QUERIES[name];
}

async function compare(
  query: string,
  proxy: string,
  runs: number,
): Promise<{ rows: number; bfsMs: number; ratios: number[] }> {
  const times = new Map(['bfs', ...Object.keys(TARGETS)].map(order => [order, [] as number[]]));
  let expected: string[] | undefined;
  for (let run = 0; run < runs; run++) {
    for (const [order, taken] of run % 2 === 0 ? times : [...times].reverse()) {
      const { output, totalMs } = await timeProcess(MAPLESS, [
        '-q',
        query,
        '-t',
        'tsv',
        '--proxy',
        proxy,
        '--priority',
        order,
      ]);
      const lines = output.trimEnd().split('\n').sort();
      if (lines.join() !== (expected ??= lines).join()) {
        throw new Error(`${order} and bfs give different rows`);
      }
      taken.push(totalMs);
    }
  }
  const [bfs, ...others] = times.values();
  const ratios = others.map(taken => median(taken.map((ms, run) => ms / bfs[run])));
  return { rows: expected!.length - 1, bfsMs: median(bfs), ratios };
}
