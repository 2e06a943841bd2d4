import type { IReport } from '@mapless/query-sparql';
import { readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { comparable } from '../../cases/solidbench';
import { rowsOfJson } from '../../reference';
import { inFolder } from '../../support/command';
import { DATA, PREFIXES } from '../costs/data';
import { SHAPES } from '../costs/shapes';
import { startServer } from '../startServer';
import { geometricMean, median } from '../statistics';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';

const SCALES = [1, 10];
/** Oxigraph is stopped at this multiple of Mapless's time, which then counts as its time. */
const PATIENCE = 3;
/** At this scale Oxigraph ends every query, so that each answer is checked at least once. */
const CHECK_SCALE = 0.05;
/** Ten times the data, and the logarithm of a sort. */
const MAX_GROWTH = 12.5;

interface IFigures {
  ms: number;
  /** From the first request on. */
  workMs: number;
  ratio: number;
  stopped: boolean;
}

async function measure(
  query: string,
  url: string,
  report: string,
  runs: number,
  patience = PATIENCE,
): Promise<IFigures> {
  const pairs: IFigures[] = [];
  while (pairs.length < runs && !pairs[0]?.stopped) {
    const own = await timeProcess(MAPLESS, [url, '--follow', 'none', '-t', 'json', '--report', report, '-q', query]);
    const timeoutMs = Math.round(patience * own.totalMs);
    const rival = await timeProcess(require.resolve('../costs/oxigraph'), [url, query], { timeoutMs }).catch(error => {
      if (error.name !== 'AbortError') {
        throw error;
      }
    });
    const [ours, theirs] = [own, rival ?? own].map(({ output }) => comparable(rowsOfJson(output), query));
    if (!isDeepStrictEqual(ours, theirs)) {
      throw new Error(`Mapless's ${ours.length} rows are not Oxigraph's ${theirs.length}, for ${query}`);
    }
    const workMs = (JSON.parse(readFileSync(report, 'utf8')) as IReport).totalMs;
    pairs.push({ ms: own.totalMs, workMs, ratio: own.totalMs / (rival?.totalMs ?? timeoutMs), stopped: !rival });
  }
  const middle = (key: 'ms' | 'workMs' | 'ratio'): number => median(pairs.map(pair => pair[key]));
  return { ms: middle('ms'), workMs: middle('workMs'), ratio: middle('ratio'), stopped: pairs[0].stopped };
}

/** Shapes of queries over one document, at two sizes, beside Oxigraph. Both are whole processes that fetch and load it. */
export function costs(runs: number, isChosen: (name: string) => boolean): Promise<boolean> {
  return inFolder(async folder => {
    const { proxy, stop } = await startServer(['folder', folder]);
    const print = printTable('Query', 'ms', '÷ Oxigraph', 'Ten times: ms', '÷ Oxigraph', 'Growth');
    const [ratios, growths]: number[][] = [[], []];
    try {
      for (const [family, shapes] of Object.entries(SHAPES)) {
        const chosen = Object.entries(shapes).filter(([name]) => isChosen(name));
        for (const scale of chosen.length > 0 ? [CHECK_SCALE, ...SCALES] : []) {
          writeFileSync(path.join(folder, `${scale}.ttl`), PREFIXES + DATA[family as keyof typeof DATA](scale));
        }
        for (const [name, query] of chosen) {
          const at = (scale: number, count = runs, patience?: number): Promise<IFigures> =>
            measure(
              PREFIXES + query,
              new URL(`/${scale}.ttl`, proxy).href,
              path.join(folder, 'report'),
              count,
              patience,
            );
          const sizes = [await at(SCALES[0]), await at(SCALES[1])];
          if (sizes[0].stopped && (await at(CHECK_SCALE, 1, 100)).stopped) {
            throw new Error(`Oxigraph has no answer to ${name} at any size.`);
          }
          ratios.push(...sizes.map(size => size.ratio));
          growths.push(sizes[1].workMs / sizes[0].workMs);
          const cells = sizes.flatMap(({ ms, ratio, stopped }) => [
            Math.round(ms),
            `${stopped ? '< ' : ''}${ratio.toFixed(2)}`,
          ]);
          print(name, ...cells, growths.at(-1)!.toFixed(1));
        }
      }
    } finally {
      stop();
    }
    console.log();
    return [
      printVerdict("The worst multiple of Oxigraph's time", Math.max(...ratios), 2),
      printVerdict('The geometric mean', geometricMean(ratios), 1),
      printVerdict('The worst growth for ten times the data, start-up aside', Math.max(...growths), MAX_GROWTH),
    ].every(Boolean);
  });
}
