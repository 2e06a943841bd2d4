import { QUERIES } from '../../experiment/queries';
import { inTurn } from '../inTurn';
import { startServer } from '../startServer';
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
  const waiting: number[] = [];
  for (const products of scales) {
    const server = await startServer(['bsbm', '--products', String(products)]);
    try {
      for (const name of NAMES) {
        const { rows, bfsMs, ratios } = await compare(queryFor(name, products), server.proxy, runs);
        ratios.forEach((ratio, at) => (worst[at] = Math.max(worst[at], ratio)));
        print(name, products, rows, bfsMs.toFixed(0), ...ratios.map(ratio => ratio.toFixed(2)));
      }
      const { rows, bfsMs, ratios } = await compare(`${QUERIES.Q4} ORDER BY ASC(1)`, server.proxy, runs);
      waiting.push(ratios[0]);
      print('Q4, sorted', products, rows, bfsMs.toFixed(0), ...ratios.map(ratio => ratio.toFixed(2)));
    } finally {
      server.stop();
    }
  }
  console.log();
  const verdicts = Object.entries(TARGETS).map(([order, most], at) =>
    printVerdict(`${order} ÷ bfs, at worst`, worst[at], most),
  );
  verdicts.push(printVerdict('guided ÷ bfs, where all rows wait for the end', Math.max(...waiting), 1.05));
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
  let expected: string[] | undefined;
  const [bfs, ...others] = await inTurn(
    runs,
    ['bfs', ...Object.keys(TARGETS)].map(order => async () => {
      const timing = await timeProcess(MAPLESS, ['-q', query, '-t', 'tsv', '--proxy', proxy, '--priority', order]);
      const lines = timing.output.trimEnd().split('\n').sort();
      if (lines.join() !== (expected ??= lines).join()) {
        throw new Error(`${order} and bfs give different rows`);
      }
      return timing;
    }),
  );
  return { rows: expected!.length - 1, bfsMs: bfs.ms, ratios: others.map(({ ratio }) => ratio) };
}
