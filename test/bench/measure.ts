import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { answerByDefinition, bagOf, rowsOfJson } from '../reference';
import type { IWorkload } from './suites';
import { type ITiming, timeProcess } from './timeProcess';

const MAPLESS = path.join(__dirname, '../../engines/query-sparql/launch.js');

/** Each figure is a median over the runs. */
export interface IMeasurement {
  documents: number;
  requests: number;
  rows: number;
  firstRowMs: number;
  totalMs: number;
  peakMiB: number;
  floorMs: number;
  floorMiB: number;
  /** The median of the pairs' ratios, which a slow spell of the machine shifts less than it shifts the times. */
  ratio: number;
}

/** Times the engine and the floor in pairs, and throws unless every run of the engine agrees with the reference. */
export async function measure(workload: IWorkload, proxy: string, runs: number): Promise<IMeasurement> {
  const { query, sources = [], follow = ['match'], args = [] } = workload;
  const { documents, rows } = await answerByDefinition(query, { fetch, proxy, sources, follow });
  const expected = bagOf(rows);
  const folder = mkdtempSync(path.join(tmpdir(), 'mapless-bench-'));
  const urlsFile = path.join(folder, 'urls.txt');
  const reportFile = path.join(folder, 'report.json');

  const engine: (ITiming & { requests: number })[] = [];
  async function runEngine(): Promise<void> {
    const options = ['--proxy', proxy, '--follow', follow.join(), '--report', reportFile, ...args, ...sources];
    const timing = await timeProcess(MAPLESS, ['-q', query, '-t', 'application/sparql-results+json', ...options]);
    const report = JSON.parse(readFileSync(reportFile, 'utf8')) as { documents: number; requests: number };
    const actual = bagOf(rowsOfJson(timing.output));
    if (report.documents !== documents.length || !isDeepStrictEqual(actual, expected)) {
      throw new Error(
        `${workload.name}: the engine's ${actual.length} rows from ${report.documents} documents ` +
          `are not the reference's ${expected.length} rows from ${documents.length}`,
      );
    }
    engine.push({ ...timing, requests: report.requests });
  }

  const floor: ITiming[] = [];
  async function runFloor(): Promise<void> {
    floor.push(await timeProcess(require.resolve('./floor'), [proxy, urlsFile]));
  }

  try {
    writeFileSync(urlsFile, documents.join('\n'));
    for (let run = 0; run < runs; run++) {
      for (const step of run % 2 === 0 ? [runFloor, runEngine] : [runEngine, runFloor]) {
        await step();
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return {
    documents: documents.length,
    requests: median(engine.map(run => run.requests)),
    rows: rows.length,
    firstRowMs: median(engine.map(run => run.firstRowMs ?? run.totalMs)),
    totalMs: median(engine.map(run => run.totalMs)),
    peakMiB: median(engine.map(run => run.peakMiB)),
    floorMs: median(floor.map(run => run.totalMs)),
    floorMiB: median(floor.map(run => run.peakMiB)),
    ratio: median(engine.map((run, index) => run.totalMs / floor[index].totalMs)),
  };
}

function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
