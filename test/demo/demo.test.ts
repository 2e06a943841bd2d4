import { execFile } from 'node:child_process';
import * as path from 'node:path';
import { promisify } from 'node:util';

it('answers the sample query from every format, names the dead link and ends', async () => {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [path.join(__dirname, 'main.js')]);
  expect(stdout).toMatch(/1831.*Jedburgh.*1843.*London.*1847.*Madurai.*1849.*Slough.*1864.*London/su);
  expect(stdout).toContain('15 requests, which found 14 documents');
  expect(stdout).toContain('npm start -- explore');
  expect(stderr).toContain('people/faraday');
});
