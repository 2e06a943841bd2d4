import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const PROGRAM = `
  const { outputWritten, standardOutput } = require(${JSON.stringify(require.resolve('../lib/standardOutput'))});
  standardOutput().write('x'.repeat(200_000));
  outputWritten().catch(error => { console.error(error.message); process.exitCode = 1; });`;
const folder = mkdtempSync(path.join(tmpdir(), 'mapless-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = shell =>
  spawnSync('sh', ['-c', shell, 'sh', process.execPath, '-e', PROGRAM], { cwd: folder, encoding: 'utf8' });

test('a file gets the whole text', () => {
  expect(run('exec "$@" > out')).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync(path.join(folder, 'out'))).toHaveLength(200_000);
});

test('a file that takes only part of the last write is a failure', () => {
  expect(run('ulimit -f 4; exec "$@" > out')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/incomplete.*EFBIG/u),
  });
});

test('a full disk is a failure', () => {
  expect(run('exec "$@" > /dev/full')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/incomplete.*ENOSPC/u),
  });
});

test('a reader that has seen enough is no failure', () => {
  expect(run('"$@" | head -c 1')).toMatchObject({ stdout: 'x', stderr: '' });
});
