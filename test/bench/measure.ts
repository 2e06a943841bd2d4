import type { IReport } from '@mapless/query-sparql';
import { readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { bagOf, rowsOfJson } from '../reference';
import { median } from './statistics';
import type { IWorkload } from './suites';
import { type ITiming, MAPLESS, timeProcess } from './timeProcess';

const FORMAT = ['-t', 'application/sparql-results+json'];

export interface IExpected {
  documents: string[];
  /** As `bagOf` gives them. */
  rows: string[];
}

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
  /** The same from the first request on, which leaves start-up aside. */
  walkRatio: number;
}

export interface ISetting {
  proxy: string;
  /** For files of its own. */
  folder: string;
  runs: number;
}

/** Times the engine and the floor in pairs, and throws unless every run of the engine gives what is expected. */
export async function measure(workload: IWorkload, expected: IExpected, setting: ISetting): Promise<IMeasurement> {
  const { query, sources = [], follow, within } = workload;
  const { proxy, folder, runs } = setting;
  const urlsFile = path.join(folder, 'urls.txt');
  const reportFile = path.join(folder, 'report.json');

  const engine: (ITiming & { report: IReport })[] = [];
  async function runEngine(): Promise<void> {
    const options = [...(follow ? ['--follow', follow.join()] : []), ...(within ? ['--within', within] : [])];
    const args = ['-q', query, ...FORMAT, '--proxy', proxy, '--report', reportFile, ...options, ...sources];
    const timing = await timeProcess(MAPLESS, args);
    const report = JSON.parse(readFileSync(reportFile, 'utf8')) as IReport;
    const rows = bagOf(rowsOfJson(timing.output));
    if (report.documents !== expected.documents.length || !isDeepStrictEqual(rows, expected.rows)) {
      throw new Error(
        `${workload.name}: the engine's ${rows.length} rows from ${report.documents} documents ` +
          `are not the reference's ${expected.rows.length} rows from ${expected.documents.length}`,
      );
    }
    engine.push({ ...timing, output: '', report });
  }

  const floor: ITiming[] = [];
  async function runFloor(): Promise<void> {
    floor.push(await timeProcess(require.resolve('./floor'), [proxy, urlsFile]));
  }

  writeFileSync(urlsFile, expected.documents.join('\n'));
  for (let run = 0; run < runs; run++) {
    for (const step of run % 2 === 0 ? [runFloor, runEngine] : [runEngine, runFloor]) {
      await step();
    }
  }
  return {
    documents: expected.documents.length,
    requests: median(engine.map(run => run.report.requests)),
    rows: expected.rows.length,
    firstRowMs: median(engine.map(run => run.firstRowMs ?? run.totalMs)),
    totalMs: median(engine.map(run => run.totalMs)),
    peakMiB: median(engine.map(run => run.peakMiB)),
    floorMs: median(floor.map(run => run.totalMs)),
    floorMiB: median(floor.map(run => run.peakMiB)),
    ratio: median(engine.map((run, index) => run.totalMs / floor[index].totalMs)),
    walkRatio: median(engine.map((run, index) => run.report.totalMs / Number(floor[index].output))),
  };
}

/** The peer's milliseconds in one run, or why there are none to compare with. */
export async function measurePeer(
  { query, sources = [] }: IWorkload,
  expected: IExpected,
  { script, proxy, timeoutMs }: { script: string; proxy: string; timeoutMs: number },
): Promise<number | 'wrong rows' | 'timed out' | 'failed'> {
  try {
    const args = [...sources, '-q', query, ...FORMAT, '--lenient', '--proxy', proxy];
    const { output, totalMs } = await timeProcess(script, args, { timeoutMs });
    return isDeepStrictEqual(bagOf(rowsOfJson(output)), expected.rows) ? totalMs : 'wrong rows';
  } catch (error) {
    return (error as Error).name === 'AbortError' ? 'timed out' : 'failed';
  }
}
