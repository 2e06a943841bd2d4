import type { IReport } from '@mapless/query-sparql';
import { graphsWeb, readDump, serveWeb } from '@mapless/web';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import * as path from 'node:path';
import type { ICase } from '../../cases/solidbench';
import { cases, DATA, judge, missing } from '../../cases/solidbench';
import type { Row } from '../../reference';
import { rowsOfJson } from '../../reference';
import { inFolder } from '../../support/command';
import { withWellKnown } from '../../support/publishedFolder';
import { missingShared, sharedPath } from '../../support/shared';
import { serveChangingPods } from '../changingPods';
import { startServer } from '../startServer';
import { geometricMean } from '../statistics';
import { printTable, printVerdict } from '../table';
import { timeProcess } from '../timeProcess';

const SOLID = require.resolve('@mapless/query-sparql-solid/launch.js');
/** The person of the queries, who has 9 friends, and one who has 31. */
const [PERSON, BUSIER] = ['00000004398046511147', '00000004398046511113'];
const WEB_ID = `http://localhost:3000/pods/${PERSON}/profile/card#me`;
/** The queries for which the default walk makes thousands of requests, and those that focus alone cannot answer. */
const CRAWLING = /^complex|^short-[367]/u;
const UNLINKED = /^complex|^short-[37]/u;

interface IRun {
  rows: Row[];
  requests: number;
  ms: number;
}

type Ask = (test: ICase, ...args: string[]) => Promise<IRun>;

function askerOf(proxy: string, folder: string): Ask {
  const file = path.join(folder, 'report.json');
  return async ({ query }, ...args) => {
    const { output, totalMs } = await timeProcess(SOLID, [
      '--proxy',
      proxy,
      '-t',
      'json',
      '--report',
      file,
      '-q',
      query,
      ...args,
    ]);
    const { requests } = JSON.parse(readFileSync(file, 'utf8')) as IReport;
    return { rows: rowsOfJson(output), requests, ms: Math.round(totalMs) };
  };
}

async function fill(label: string, proxy: string, cache: string): Promise<void> {
  const { output, totalMs, peakMiB } = await timeProcess(SOLID, [
    'cache',
    'fill',
    WEB_ID,
    '--proxy',
    proxy,
    '--cache',
    cache,
  ]);
  console.log(`\n${label}, ${Math.round(totalMs)} ms and ${Math.round(peakMiB)} MiB: ${String(output).trim()}`);
}

/** Each query under the default walk, focus, and focus with a filled cache. The first gives the answer if none is known. */
async function compare(tests: ICase[], ask: Ask, cached: string[], targets: number[]): Promise<boolean> {
  const columns = ['Requests', 'Rows', 'ms'];
  const print = printTable(
    'Query',
    'Rests on',
    'Of',
    ...['', 'Focus: ', 'Cache: '].flatMap(mode => columns.map(name => mode + name)),
  );
  const shares: number[][] = [[], []];
  const totals = [0, 0, 0];
  let holds = true;
  for (const given of tests) {
    const traced = await ask(given, '--provenance', 'sources');
    const whole = { ...traced, rows: withoutSources(traced) };
    const test = given.answer.length > 0 ? given : await answered(given, whole, ask);
    const runs = [whole, await ask(test, '--focus'), await ask(test, ...cached)];
    const verdicts = runs.map(({ rows }) => judge(test, rows));
    holds &&= verdicts.every(({ isRight }, at) => isRight || (at === 1 && UNLINKED.test(test.name)));
    shares.forEach((list, at) => CRAWLING.test(test.name) && list.push(runs[at + 1].requests / whole.requests));
    runs.forEach(({ requests }, at) => (totals[at] += CRAWLING.test(test.name) ? requests : 0));
    print(
      test.name,
      restsOn(traced),
      verdicts[0].whole,
      ...runs.flatMap(({ requests, ms }, at) => [requests, verdicts[at].found, ms]),
    );
  }
  console.log(`\nThe rows ${holds ? 'hold' : 'are WRONG'}`);
  console.log(`Requests of the queries that crawl, by default, under focus and with the cache: ${totals.join(', ')}`);
  const met = ['focus', 'focus with the cache'].map((mode, at) =>
    printVerdict(
      `Per cent of the requests under ${mode}, as the geometric mean of the ${shares[at].length} queries that crawl`,
      100 * geometricMean(shares[at]),
      targets[at],
    ),
  );
  return holds && !met.includes(false);
}

/** Any rows are right for a `LIMIT` without an order, so there the answer is that of the query without it. */
async function answered(test: ICase, { rows }: IRun, ask: Ask): Promise<ICase> {
  const unlimited = test.query.includes('ORDER BY') ? test.query : test.query.replace(/LIMIT \d+/u, '');
  return {
    ...test,
    isReachable: true,
    answer: unlimited === test.query ? rows : (await ask({ ...test, query: unlimited })).rows,
  };
}

async function afterChanges(folder: string): Promise<void> {
  const pods = await serveChangingPods();
  const cache = path.join(folder, 'stale');
  const ask = askerOf(pods.proxy, folder);
  async function count(label: string): Promise<void> {
    const totals = { found: 0, whole: 0, right: 0 };
    for (const test of cases()) {
      const { found, whole, isRight } = judge(
        test,
        (await ask(test, '--focus', '--cache', cache, '--cache-seeds')).rows,
      );
      Object.assign(totals, {
        found: totals.found + found,
        whole: totals.whole + whole,
        right: totals.right + Number(isRight),
      });
    }
    console.log(`${label}: ${totals.found} of ${totals.whole} rows, and ${totals.right} right answers`);
  }
  try {
    await fill('A fill before a fifth of the documents have changed', pods.proxy, cache);
    pods.change();
    await count('After the change');
    await fill('A second fill', pods.proxy, cache);
    await count('After that');
  } finally {
    await pods.close();
  }
}

/** Each query under the default walk, and under `--focus --follow +void` with an index that the pods' host has published. */
async function withPublishedIndex(folder: string): Promise<boolean> {
  const [cache, published] = ['publisher', '.well-known'].map(name => path.join(folder, name));
  const web = withWellKnown(graphsWeb(await readDump(sharedPath(DATA)!)), published);
  const { proxy, close } = await serveWeb(web, { keepRequests: false });
  const ask = askerOf(proxy, folder);
  const totals = [0, 0, 0, 0, 0];
  let holds = true;
  try {
    await fill("The publisher's fill", proxy, cache);
    const { output } = await timeProcess(SOLID, ['cache', 'export', '--cache', cache, '--folder', published]);
    const files = readdirSync(published, { recursive: true, encoding: 'utf8' }).filter(name => name.endsWith('.json'));
    const bytes = files.reduce((sum, name) => sum + statSync(path.join(published, name)).size, 0);
    console.log(`${String(output).trim()} The shards have ${Math.round(bytes / 1000)} kB.`);
    const print = printTable(
      'Query',
      'Rows',
      'Requests',
      'With void: rows',
      'Requests',
      'Of index',
      'kB of index',
      'Without solid',
    );
    for (const test of cases()) {
      const whole = await ask(test);
      const before = { ...web.read };
      const run = await ask(test, '--focus', '--follow', '+void');
      const index = [web.read.files - before.files, Math.round((web.read.bytes - before.bytes) / 1000)];
      // The rule `solid` also searches each person's pod for their backlinks, whatever the index has named.
      const trusting = await ask(test, '--focus', '--follow', '+void,-solid');
      const verdicts = [whole, run, trusting].map(({ rows }) => judge(test, rows));
      holds &&= verdicts.every(({ isRight }) => isRight);
      [whole.requests, run.requests, ...index, trusting.requests].forEach((figure, at) => (totals[at] += figure));
      print(test.name, verdicts[0].found, whole.requests, verdicts[1].found, run.requests, ...index, trusting.requests);
    }
    print('All', '', totals[0], '', ...totals.slice(1));
  } finally {
    await close();
  }
  console.log(`\nThe rows ${holds ? 'hold' : 'are WRONG'}`);
  return printVerdict("Per cent of the default walk's requests, in all", (100 * totals[1]) / totals[0], 15) && holds;
}

const ROWS = ['--revalidate', 'rows', '--provenance', 'sources', '--http-cache-dir'];

function withoutSources({ rows }: IRun): Row[] {
  return rows.map(({ sources: _, ...row }) => row);
}

function restsOn({ rows }: IRun): number {
  return new Set(rows.flatMap(row => row.sources.value.split(' '))).size;
}

/** Each query twice under `--revalidate rows`, from an empty folder. Times are compared only if there is latency. */
async function secondRuns(folder: string, latency: number): Promise<boolean> {
  const pods = await serveChangingPods(latency);
  const ask = askerOf(pods.proxy, folder);
  console.log(`\nA second run under --revalidate rows, with ${latency} ms of latency`);
  const print = printTable('Query', 'Rests on', 'Requests', 'ms', 'Again: requests', 'Rows', 'ms');
  const [perDocument, requestShares, timeShares]: number[][] = [[], [], []];
  let holds = true;
  pods.change();
  try {
    for (const test of cases()) {
      const [first, second] = await inFolder(async kept => [
        await ask(test, ...ROWS, kept),
        await ask(test, ...ROWS, kept),
      ]);
      const { isRight, found } = judge(test, withoutSources(second));
      holds &&= isRight && second.rows.length === first.rows.length;
      perDocument.push(second.requests / restsOn(second));
      if (CRAWLING.test(test.name)) {
        requestShares.push(second.requests / first.requests);
        timeShares.push(second.ms / first.ms);
      }
      print(test.name, restsOn(second), first.requests, first.ms, second.requests, found, second.ms);
    }
  } finally {
    await pods.close();
  }
  console.log(`\nThe rows ${holds ? 'hold' : 'are WRONG'}`);
  console.log(
    `Per cent of the requests, for the queries that crawl: ${(100 * geometricMean(requestShares)).toFixed(2)}`,
  );
  const met = [
    printVerdict('Requests for each document that the rows rest on, worst', Math.max(...perDocument), 1.2),
    latency === 0 ||
      printVerdict("Share of the first run's time, worst of those that crawl", Math.max(...timeShares), 0.2),
  ];
  return holds && !met.includes(false);
}

/** All queries fill one folder. After the change each starts from a copy of it, so that none profits from another's requests. */
async function secondRunsAfterChanges(folder: string): Promise<void> {
  const pods = await serveChangingPods();
  const ask = askerOf(pods.proxy, folder);
  const before = path.join(folder, 'before');
  console.log('\nA second run under --revalidate rows, after a fifth of the documents have changed');
  const print = printTable('Query', 'Rests on', 'Requests', 'Of', 'Right rows', 'Other rows');
  const totals = [0, 0, 0, 0, 0];
  try {
    for (const test of cases()) {
      await ask(test, ...ROWS, before);
    }
    pods.change();
    for (const test of cases()) {
      const run = await inFolder(kept => {
        cpSync(before, kept, { recursive: true });
        return ask(test, ...ROWS, kept);
      });
      const { whole, found, others } = judge(test, withoutSources(run));
      const figures = [restsOn(run), run.requests, whole, found, others];
      figures.forEach((figure, at) => (totals[at] += figure));
      print(test.name, ...figures);
    }
    print('All', ...totals);
  } finally {
    await pods.close();
  }
}

/** SolidBench's queries over its pods. Its parts are `latency`, `busier`, `changes`, `void`, `rows`, `rows-latency` and `rows-changes`. */
export function solidbench(_runs: number, isChosen: (part: string) => boolean): Promise<boolean> {
  return inFolder(async folder => {
    if (missing) {
      console.log(`skipped, ${missingShared(missing)}`);
      return true;
    }
    const args = ['graphs', sharedPath(DATA)!];
    const [quick, slow] = [await startServer(args), await startServer([...args, '--latency', '50'])];
    const cache = path.join(folder, 'cache');
    const cached = ['--focus', '--cache', cache, '--cache-seeds'];
    const verdicts: boolean[] = [];
    try {
      if (isChosen('latency') || isChosen('busier')) {
        await fill('A fill from one WebID', quick.proxy, cache);
      }
      if (isChosen('latency')) {
        console.log('\nWith 50 ms of latency');
        verdicts.push(await compare(cases(), askerOf(slow.proxy, folder), cached, [2, 4]));
      }
      if (isChosen('busier')) {
        console.log('\nFor a person with three times the friends, without latency');
        const tests = cases().map(test => ({ ...test, query: test.query.replaceAll(PERSON, BUSIER), answer: [] }));
        verdicts.push(await compare(tests, askerOf(quick.proxy, folder), cached, [4, 8]));
      }
    } finally {
      quick.stop();
      slow.stop();
    }
    if (isChosen('changes')) {
      await afterChanges(folder);
    }
    if (isChosen('void')) {
      verdicts.push(await withPublishedIndex(folder));
    }
    for (const [part, latency] of [
      ['rows', 0],
      ['rows-latency', 50],
    ] as const) {
      if (isChosen(part)) {
        verdicts.push(await secondRuns(folder, latency));
      }
    }
    if (isChosen('rows-changes')) {
      await secondRunsAfterChanges(folder);
    }
    return !verdicts.includes(false);
  });
}
