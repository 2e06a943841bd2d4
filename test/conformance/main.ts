import { Command, Option } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { extract } from 'tar';
import '../support/loopbackOnly';
import { missingShared, sharedPath } from '../support/shared';
import { Engine } from './Engine';
import { exceptions } from './exceptions';
import { formatTests } from './formats';
import { readTests } from './manifests';
import { type Delivery, Runner } from './Runner';
import { BASE, Suite } from './Suite';

const ARCHIVES = ['data/w3c-sparql.tar.gz', 'data/w3c-formats.tar.gz'];
const MAPLESS = '@mapless/query-sparql';

interface IOptions {
  engine: string;
  data: Delivery;
}

interface IRunnable {
  name: string;
  /** What is wrong; nothing if it passes. */
  run(): Promise<string[]>;
}

function queryTests(suite: Suite, options: IOptions): IRunnable[] {
  const runner = new Runner(suite, new Engine(options.engine), options.data);
  return readTests(suite).map(test => ({
    name: test.name,
    async run() {
      const problems = await runner.run(test);
      const files = test.kind === 'syntax' ? [test.query] : [test.query, ...test.data, ...test.graphData, test.result];
      const query = suite.text(test.query).trim().split(/\r?\n/u);
      return problems.length > 0 ? [files.join(' '), ...query.map(line => `| ${line}`), ...problems] : [];
    },
  }));
}

/** Prints each surprise and a summary, and returns whether there was no surprise. */
async function runTests(all: IRunnable[], filter: string, options: IOptions): Promise<boolean> {
  const tests = all.filter(test => test.name.includes(filter));
  if (tests.length === 0) {
    throw new Error(`No test has "${filter}" in its name; names look like ${all[0].name}`);
  }
  const listed = new Map(options.engine === MAPLESS ? Object.entries(exceptions) : []);
  const stale = [...listed.keys()].filter(name => !all.some(test => test.name === name));
  const totals = new Map<string, Record<'passed' | 'excepted' | 'failed', number>>();

  for (const test of tests) {
    const kind = /^(?:sparql|rdf\d+|json-ld)/u.exec(test.name)![0];
    const counts = totals.get(kind) ?? totals.set(kind, { passed: 0, excepted: 0, failed: 0 }).get(kind)!;
    const problems = await test.run();
    if (problems.length === 0) {
      counts.passed++;
      stale.push(...(listed.has(test.name) ? [test.name] : []));
    } else if (listed.has(test.name)) {
      counts.excepted++;
      console.log(`EXCEPTION ${test.name}: ${listed.get(test.name)}`);
    } else {
      counts.failed++;
      const lines = [`FAIL ${test.name}`, ...problems];
      console.log(`${lines.join('\n  ').replaceAll(BASE, '')}\n`);
    }
  }
  for (const name of stale) {
    console.log(`STALE ${name} passes or does not exist; remove it from test/conformance/exceptions.ts`);
  }
  for (const [kind, { passed, excepted, failed }] of totals) {
    console.log(
      `${kind}: ${passed + excepted + failed} tests: ${passed} passed, ${excepted} exceptions, ${failed} failed`,
    );
  }
  return [...totals.values()].every(({ failed }) => failed === 0) && stale.length === 0;
}

async function main(filter: string, options: IOptions): Promise<void> {
  const missing = ARCHIVES.find(archive => !sharedPath(archive));
  if (missing) {
    throw new Error(missingShared(missing));
  }
  const folder = mkdtempSync(path.join(tmpdir(), 'mapless-conformance-'));
  try {
    ARCHIVES.forEach(archive => extract({ file: sharedPath(archive)!, cwd: folder, sync: true }));
    const formats = options.engine === MAPLESS ? formatTests(folder) : [];
    const tests = [...queryTests(new Suite(path.join(folder, 'sparql')), options), ...formats];
    process.exitCode = (await runTests(tests, filter, options)) ? 0 : 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

new Command('npm run conformance --')
  .description('Runs the W3C SPARQL 1.0, 1.1 and 1.2 query tests, and the positive tests of the RDF formats.')
  .argument('[filter]', 'run the tests whose name contains this', '')
  .option('--engine <module>', 'package or path that exports a QueryEngine', MAPLESS)
  .addOption(
    new Option('--data <how>', 'seeds over HTTP, or an RDF/JS store for an engine that does not traverse')
      .choices(['seeds', 'store'])
      .default('seeds'),
  )
  .action(main)
  .parseAsync()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
