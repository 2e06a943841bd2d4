import { Command, InvalidArgumentError } from 'commander';
import { availableParallelism, cpus } from 'node:os';
import { inFolder } from '../support/command';
import '../support/loopbackOnly';
import { expectedOf } from './expected';
import { measure, measurePeer } from './measure';
import { installPeer } from './peer';
import { startServer } from './startServer';
import { cache } from './studies/cache';
import { costs } from './studies/costs';
import { focus } from './studies/focus';
import { focusLatency } from './studies/focusLatency';
import { formats } from './studies/formats';
import { live } from './studies/live';
import { memory } from './studies/memory';
import { planning } from './studies/planning';
import { plans } from './studies/plans';
import { priorities } from './studies/priorities';
import { reading } from './studies/reading';
import { release } from './studies/release';
import { skew } from './studies/skew';
import { slowReader } from './studies/slowReader';
import { smallDocuments } from './studies/smallDocuments';
import { solidbench } from './studies/solidbench';
import { solidPeer } from './studies/solidPeer';
import { tables } from './studies/tables';
import { tls } from './studies/tls';
import { updates } from './studies/updates';
import { type ISuite, suites } from './suites';
import { printTable } from './table';
import { type IResult, printTargets } from './targets';

/** Benchmarks with a method of their own. Each prints its table, and returns whether its targets hold. */
const studies: Record<string, (runs: number, isChosen: (part: string) => boolean) => Promise<boolean>> = {
  cache,
  costs,
  focus,
  'focus-latency': focusLatency,
  formats,
  live,
  memory,
  planning,
  plans,
  priorities: runs => priorities(runs),
  reading,
  release,
  skew,
  'slow-reader': slowReader,
  'small-documents': smallDocuments,
  solidbench,
  'solid-peer': solidPeer,
  tables,
  tls,
  updates,
};

const COLUMNS = 'Documents,Requests,Rows,First row ms,Total ms,Peak MiB,Floor ms,Floor MiB,Ratio,Walk ratio'.split(',');

interface ISettings {
  runs: number;
  peer?: { script: string; timeoutMs: number };
}

async function runSuite(suite: ISuite, folder: string, { runs, peer }: ISettings): Promise<IResult[]> {
  const { description, args } = suite.web(folder);
  console.log(`\n${suite.name}: ${description}`);
  const print = printTable('Workload', ...COLUMNS, ...(peer ? ['Peer ms'] : []));
  const plain = await startServer(args);
  // The reference takes its time from the server without latency.
  const { proxy, stop } = suite.latency ? await startServer([...args, '--latency', String(suite.latency)]) : plain;
  const results: IResult[] = [];
  try {
    for (const workload of suite.workloads) {
      const expected = await expectedOf(workload, plain.proxy, folder);
      const measured = await measure(workload, expected, { proxy, folder, runs });
      const rival = peer && !workload.follow ? await measurePeer(workload, expected, { ...peer, proxy }) : undefined;
      results.push({
        ...measured,
        suite: suite.name,
        workload: workload.name,
        latency: Boolean(suite.latency),
        peer: rival,
      });
      const { documents, requests, rows, firstRowMs, totalMs, peakMiB, floorMs, floorMiB, ratio, walkRatio } = measured;
      print(
        workload.name,
        ...[documents, requests, rows, firstRowMs, totalMs, peakMiB, floorMs, floorMiB].map(Math.round),
        ...[ratio, walkRatio].map(figure => figure.toFixed(2)),
        ...(peer ? [typeof rival === 'number' ? Math.round(rival) : (rival ?? '')] : []),
      );
    }
  } finally {
    plain.stop();
    stop();
  }
  return results;
}

async function main(filters: string[], options: { runs: number; peer?: number }, command: Command): Promise<void> {
  const isChosen = (name: string): boolean =>
    filters.includes('all') || filters.some(filter => name === filter || name.startsWith(`${filter}/`));
  const chosen = suites
    .map(suite => ({ ...suite, workloads: suite.workloads.filter(({ name }) => isChosen(`${suite.name}/${name}`)) }))
    .filter(suite => suite.workloads.length > 0);
  const chosenStudies = Object.entries(studies).filter(
    ([name]) => isChosen(name) || filters.some(filter => filter.startsWith(`${name}/`)),
  );
  if (chosen.length + chosenStudies.length === 0) {
    const names = [...suites.map(suite => suite.name), ...Object.keys(studies)];
    command.error(`error: there is no ${filters.join(' or ')}. Choose from ${names.join(', ')}`, { exitCode: 2 });
  }

  const { runs } = options;
  console.log(`Node.js ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  console.log(`Medians of ${runs} paired runs; every run's rows are checked against the reference`);
  let peer: ISettings['peer'];
  if (options.peer) {
    const { description, script } = installPeer();
    console.log(`The peer is ${description}: one run, stopped after ${options.peer} s`);
    peer = { script, timeoutMs: options.peer * 1000 };
  }

  const results: IResult[] = [];
  for (const suite of chosen) {
    if (suite.missing) {
      console.log(`\n${suite.name}: skipped, ${suite.missing}`);
    } else {
      results.push(...(await inFolder(folder => runSuite(suite, folder, { runs, peer }))));
    }
  }
  const verdicts = results.length > 0 ? [printTargets(results)] : [];
  for (const [name, study] of chosenStudies) {
    console.log(`\n${name}:`);
    verdicts.push(await study(runs, part => isChosen(`${name}/${part}`)));
  }
  process.exitCode = verdicts.includes(false) ? 1 : 0;
}

function count(text: string): number {
  if (!/^[1-9]\d*$/u.test(text)) {
    throw new InvalidArgumentError('It takes a positive whole number.');
  }
  return Number(text);
}

new Command('npm run bench --')
  .description('Times the engine beside a bare loop that fetches and parses the same documents.')
  .argument('[names...]', 'suites, SUITE/WORKLOAD, studies, or all', ['bsbm'])
  .option('--runs <n>', 'pairs of runs for each workload', count, 5)
  .option('--peer <seconds>', "also run Comunica's link traversal engine, for at most this long", count)
  .action(main)
  .parseAsync()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
