import { Command } from 'commander';
import { availableParallelism, cpus } from 'node:os';
import '../support/loopbackOnly';
import { measure } from './measure';
import { startServer } from './startServer';
import { plans } from './studies/plans';
import { skew } from './studies/skew';
import { type ISuite, suites } from './suites';
import { printTable } from './table';

const COLUMNS = 'Documents,Requests,Rows,First row ms,Total ms,Peak MiB,Floor ms,Floor MiB,Ratio,Target'.split(',');

/** Benchmarks that compare the engine with itself. Each prints its table, and returns whether its targets hold. */
const studies: Record<string, (runs: number) => Promise<boolean>> = { plans, skew };

/** Prints a Markdown table, and returns whether the suite's target holds. */
async function runSuite({ name, web, workloads, target }: ISuite, runs: number): Promise<boolean> {
  const { description, args } = web();
  console.log(`\n${name}: ${description}`);
  if (target) {
    console.log(`Target: at most ${target.ratio} times the floor, above ${target.overDocuments} documents`);
  }
  const printRow = printTable('Workload', ...COLUMNS);

  const server = await startServer(args);
  const verdicts: string[] = [];
  try {
    for (const workload of workloads) {
      const { documents, requests, rows, firstRowMs, totalMs, peakMiB, floorMs, floorMiB, ratio } = await measure(
        workload,
        server.proxy,
        runs,
      );
      let verdict = '';
      if (target && documents > target.overDocuments) {
        verdict = ratio <= target.ratio ? 'holds' : 'missed';
      }
      verdicts.push(verdict);
      const figures = [documents, requests, rows, firstRowMs, totalMs, peakMiB, floorMs, floorMiB];
      printRow(workload.name, ...figures.map(figure => figure.toFixed(0)), ratio.toFixed(2), verdict);
    }
  } finally {
    server.stop();
  }
  return !verdicts.includes('missed');
}

async function main(filter: string, options: { runs: string }, command: Command): Promise<void> {
  const runs = Number(options.runs);
  if (!Number.isInteger(runs) || runs < 1) {
    command.error('error: --runs takes a positive whole number', { exitCode: 2 });
  }
  const chosen = suites.flatMap(suite => {
    const workloads = suite.workloads.filter(({ name }) => `${suite.name}/${name}`.includes(filter));
    return workloads.length > 0 ? [{ ...suite, workloads }] : [];
  });
  const chosenStudies = Object.entries(studies).filter(([name]) => name.includes(filter));
  if (chosen.length + chosenStudies.length === 0) {
    const names = suites.flatMap(suite => suite.workloads.map(({ name }) => `${suite.name}/${name}`));
    command.error(`error: "${filter}" is in none of ${[...names, ...Object.keys(studies)].join(', ')}`, {
      exitCode: 2,
    });
  }
  console.log(`Node.js ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  console.log(`Medians of ${runs} paired runs of whole processes; every run's rows are checked against the reference`);
  for (const suite of chosen) {
    if (!(await runSuite(suite, runs))) {
      process.exitCode = 1;
    }
  }
  for (const [name, study] of chosenStudies) {
    console.log(`\n${name}:`);
    if (!(await study(runs))) {
      process.exitCode = 1;
    }
  }
}

new Command('npm run bench --')
  .description('Times the engine beside a bare loop that fetches and parses the same documents.')
  .argument('[filter]', 'run the workloads whose SUITE/NAME contains this', '')
  .option('--runs <n>', 'pairs of runs for each workload', '5')
  .action(main)
  .parseAsync()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
