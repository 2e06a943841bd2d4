import { folderWeb, serveWeb } from '@mapless/web';
import type { IServedWeb } from '@mapless/web';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { extract } from 'tar';
import { bagOf, rowsOfJson } from '../reference';
import { mapless } from '../support/command';
import { missingShared, sharedPath } from '../support/shared';

const ARCHIVE = 'data/nomisma.tar.gz';
const CASES = 'cases/nomisma';

const missing = [ARCHIVE, CASES].find(name => !sharedPath(name));
const cases = sharedPath(CASES) ?? '';
const queries = missing ? ['each case'] : readdirSync(cases).filter(file => file.endsWith('.rq'));
if (missing) {
  // Jest prints the name of a skipped test only in verbose mode.
  process.stderr.write(`Skipping the Nomisma cases: ${missingShared(missing)}\n`);
}

const describeShared = missing ? describe.skip : describe;
describeShared('over the published documents of Nomisma.org', () => {
  let folder: string;
  let server: IServedWeb;

  beforeAll(async () => {
    folder = mkdtempSync(path.join(tmpdir(), 'mapless-nomisma-'));
    extract({ file: sharedPath(ARCHIVE)!, cwd: folder, sync: true });
    server = await serveWeb(folderWeb(folder, { base: 'http://nomisma.org/' }));
  }, 300_000);

  afterAll(async () => {
    await server?.close();
    rmSync(folder, { recursive: true });
  });

  it.each(
    queries.flatMap(name => [
      [name, []],
      [name, ['--focus']],
    ]),
  )('answers %s %j', async (name, more) => {
    const query = path.join(cases, name);
    const args = ['--proxy', server.proxy, '-t', 'application/sparql-results+json', '-f', query];
    const { stdout } = await mapless(...args, ...more);
    const expected = readFileSync(query.replace(/\.rq$/u, '.srj'), 'utf8');
    expect(bagOf(rowsOfJson(stdout))).toEqual(bagOf(rowsOfJson(expected)));
  });

  it('has all about one resource after one request', async () => {
    const before = server.requests.length;
    const { stdout } = await mapless(
      '--focus',
      '--proxy',
      server.proxy,
      '-t',
      'json',
      'SELECT * { <http://nomisma.org/id/rome> ?p ?o }',
    );
    expect(rowsOfJson(stdout).length).toBeGreaterThan(100);
    expect(server.requests).toHaveLength(before + 1);
  });
});
