import { median } from './statistics';
import type { ITiming } from './timeProcess';

export interface IComparison {
  ms: number;
  peakMiB: number;
  /** The median of its ratios to the first variant. */
  ratio: number;
}

/** Times some variants in turn, forwards and backwards. */
export async function inTurn(runs: number, variants: (() => Promise<ITiming>)[]): Promise<IComparison[]> {
  const timings = variants.map((): ITiming[] => []);
  for (let run = 0; run < runs; run++) {
    for (const at of run % 2 === 0 ? variants.keys() : [...variants.keys()].reverse()) {
      timings[at].push({ ...(await variants[at]()), output: '' });
    }
  }
  return timings.map(own => ({
    ms: median(own.map(({ totalMs }) => totalMs)),
    peakMiB: median(own.map(({ peakMiB }) => peakMiB)),
    ratio: median(own.map(({ totalMs }, run) => totalMs / timings[0][run].totalMs)),
  }));
}
