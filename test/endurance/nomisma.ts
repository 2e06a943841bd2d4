// Walks all of Nomisma's id/ as one container, and fails unless the count is right and the memory within its bound.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { IReport } from '@mapless/model';
import { folderWeb, serveWeb } from '@mapless/web';
import { extract } from 'tar';
import { timeProcess } from '../bench/timeProcess';
import { MAPLESS } from '../support/command';
import { missingShared, sharedPath } from '../support/shared';

const ARCHIVE = 'data/nomisma.tar.gz';
const QUERY = 'SELECT (COUNT(DISTINCT ?mint) AS ?count) { ?mint a <http://nomisma.org/ontology#Mint> }';
const MINTS = 2580;
/** Those in id/, and the container. */
const DOCUMENTS = 20_177 + 1;
const MAX_MB = 400;

async function walk(folder: string): Promise<boolean> {
  const server = await serveWeb(folderWeb(folder, { base: 'http://nomisma.org/' }), { keepRequests: false });
  const file = path.join(folder, 'report.json');
  const args = ['--proxy', server.proxy, '--follow', 'containers', '--report', file, '-t', 'json'];
  const run = timeProcess(MAPLESS, [...args, 'http://nomisma.org/id/', QUERY]);
  const { output, peakMiB } = await run.finally(() => server.close());
  const mints = Number(JSON.parse(output).results.bindings[0].count.value);
  const { documents, triples, failures } = JSON.parse(readFileSync(file, 'utf8')) as IReport;
  const megabytes = Math.round((peakMiB * 2 ** 20) / 1e6);
  failures.forEach(({ url, reason }) => console.log(`${url}: ${reason}`));
  console.log(`${mints} mints in ${documents} documents and ${triples} triples; peak memory ${megabytes} MB`);
  return mints === MINTS && documents === DOCUMENTS && megabytes < MAX_MB;
}

async function main(): Promise<void> {
  const file = sharedPath(ARCHIVE);
  if (!file) {
    console.error(missingShared(ARCHIVE));
    process.exitCode = 1;
    return;
  }
  const folder = mkdtempSync(path.join(tmpdir(), 'mapless-nomisma-'));
  try {
    extract({ file, cwd: folder, sync: true });
    if (!(await walk(folder))) {
      console.error(`Expected ${MINTS} mints in ${DOCUMENTS} documents, in under ${MAX_MB} MB`);
      process.exitCode = 1;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

void main();
