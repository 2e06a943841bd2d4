// What the metadata cache costs: filling it during a run, and opening a large one.
import { openLmdb } from '@mapless/actor-metadata-cache-lmdb/internal';
import { summaryEntry } from '@mapless/metadata/internal';
import type { IPredicateSummary, ISummary } from '@mapless/model';
import { fingerprintOf, LITERAL_FINGERPRINT } from '@mapless/model';
import { rmSync } from 'node:fs';
import { bagOf, rowsOfJson } from '../../reference';
import { inFolder, MAPLESS } from '../../support/command';
import { bsbm } from '../bsbm';
import type { IComparison } from '../inTurn';
import { inTurn } from '../inTurn';
import { startServer } from '../startServer';
import { geometricMean } from '../statistics';
import { printTable, printVerdict } from '../table';
import { timeProcess } from '../timeProcess';
import { checkRows } from './orders';

const [suite] = bsbm;
const DOCUMENTS = 1_000_000;
const BATCH = 50_000;
const PRODUCT = 'http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/dataFromProducer1/Product1';

/** Times the variants of a command, and checks that all give the same rows. */
function compare(runs: number, args: string[], variants: (() => string[])[]): Promise<IComparison[]> {
  let expected: string[] | undefined;
  return inTurn(
    runs,
    variants.map(variant => async () => {
      const timing = await timeProcess(MAPLESS, [...args, '-t', 'json', ...variant()]);
      const rows = bagOf(rowsOfJson(timing.output));
      checkRows({ rows, ms: timing.totalMs, documents: 0 }, (expected ??= rows));
      return timing;
    }),
  );
}

function summaryOf(number: number): ISummary {
  const url = `http://host${number % 1000}.test/people/${number}`;
  const about = (object: number): IPredicateSummary => ({
    triples: 1,
    subjects: [fingerprintOf(url)],
    objects: [object],
  });
  return {
    url,
    seen: Date.now(),
    classes: new Map([['http://xmlns.com/foaf/0.1/Person', 1]]),
    predicates: new Map([
      ['http://xmlns.com/foaf/0.1/name', about(LITERAL_FINGERPRINT)],
      ['http://xmlns.com/foaf/0.1/knows', about(fingerprintOf(`${url}0`))],
    ]),
  };
}

async function fill(folder: string, documents: number): Promise<void> {
  const store = await openLmdb(folder);
  for (let start = 0; start < documents; start += BATCH) {
    await store.put(
      Array.from({ length: Math.min(BATCH, documents) }, (_, at) => summaryEntry('public', summaryOf(start + at))),
      Infinity,
    );
  }
  await store.close();
}

async function filling(runs: number, proxy: string, folder: string): Promise<boolean> {
  const print = printTable('Workload', 'No cache ms', 'Filling memory', 'Filling a folder', 'A warm folder');
  const ratios: number[][] = [];
  for (const { name, query } of suite.workloads) {
    const args = ['-q', query, '--proxy', proxy, '--follow', 'match'];
    const warm = ['--cache', `${folder}/warm`];
    await timeProcess(MAPLESS, [...args, ...warm]);
    const empty = (): string[] => {
      rmSync(`${folder}/empty`, { recursive: true, force: true });
      return ['--cache', `${folder}/empty`];
    };
    const [none, ...cached] = await compare(runs, args, [() => [], () => ['--cache', 'memory'], empty, () => warm]);
    print(name, none.ms.toFixed(0), ...cached.map(({ ratio }) => ratio.toFixed(2)));
    ratios.push(cached.map(({ ratio }) => ratio));
  }
  const verdicts = ['Filling memory', 'Filling a folder', 'A warm folder'].map((store, at) =>
    printVerdict(`${store}, against no cache (geometric mean)`, geometricMean(ratios.map(own => own[at])), 1.15),
  );
  return !verdicts.includes(false);
}

async function startUp(runs: number, proxy: string, folder: string): Promise<boolean> {
  const args = ['-q', `SELECT * { <${PRODUCT}> a ?type }`, '--proxy', proxy, '--follow', 'none'];
  const variants = {
    'no cache': [],
    'one document': ['--cache', `${folder}/small`],
    'a million documents': ['--cache', `${folder}/large`],
  };
  const outcomes = await compare(
    3 * runs,
    args,
    Object.values(variants).map(own => () => own),
  );
  const print = printTable('One look-up with', 'Total ms', 'Ratio');
  Object.keys(variants).forEach((name, at) => print(name, outcomes[at].ms.toFixed(0), outcomes[at].ratio.toFixed(2)));
  return printVerdict('A million documents, against no cache', outcomes[2].ratio, 1.1);
}

/** A query that asks the cache for backlinks. Both caches know the same ones, from a walk of the default kind. */
async function asking(runs: number, proxy: string, folder: string): Promise<boolean> {
  await fill(`${folder}/thousand`, 1000);
  const args = ['-q', `SELECT * { ?s ?p <${PRODUCT}> }`, '--proxy', proxy];
  const caches = ['thousand', 'large'].map(name => ['--cache', `${folder}/${name}`]);
  for (const own of caches) {
    await timeProcess(MAPLESS, [...args, ...own]);
  }
  const [small, large] = await compare(
    3 * runs,
    [...args, '--focus', '--cache-seeds'],
    caches.map(own => () => own),
  );
  console.log(
    `\nBacklinks from a thousand documents: ${small.ms.toFixed(0)} ms; from a million: ${large.ms.toFixed(0)} ms`,
  );
  return printVerdict('A million documents, against a thousand', large.ratio, 1.2);
}

export function cache(runs: number): Promise<boolean> {
  return inFolder(async folder => {
    const { description, args } = await suite.web(folder);
    console.log(description);
    const { proxy, stop } = await startServer(args);
    try {
      const verdicts = [await filling(runs, proxy, folder)];
      await fill(`${folder}/large`, DOCUMENTS);
      verdicts.push(await startUp(runs, proxy, folder), await asking(runs, proxy, folder));
      return !verdicts.includes(false);
    } finally {
      stop();
    }
  });
}
