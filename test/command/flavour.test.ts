import fs from 'node:fs';
import { main } from '../../engines/query-sparql/lib/command';
import { BASE, TinyWeb } from '../support/tinyWeb';

function capture(stream: NodeJS.WriteStream) {
  // The command writes to a file by itself, and waits until each write is done.
  const { fstatSync } = fs;
  jest
    .spyOn(fs, 'fstatSync')
    .mockImplementation((fd, ...rest) => (fd === 1 ? { isFIFO: () => true } : fstatSync(fd, ...rest)));
  const write = jest.spyOn(stream, 'write').mockImplementation((_, done) => {
    done?.();
    return true;
  });
  return () => write.mock.calls.map(([text]) => String(text)).join('');
}

afterEach(() => jest.restoreAllMocks());

test('a flavour has its own name and defaults in the help', async () => {
  const output = capture(process.stdout);
  expect(await main(['--help'], { name: 'other', shown: { priority: 'mine' } })).toBe(0);
  expect(output()).toContain('Usage: other [options]');
  expect(output()).toMatch(/\(default:\s+mine\)/u);
  expect(output()).not.toContain('mapless');
});

test.each([
  [[], ['a']],
  [
    ['--follow', 'match'],
    ['a', 'b'],
  ],
  [
    ['-c', '{ "follow": ["match"] }'],
    ['a', 'b'],
  ],
])("a flavour's defaults lie under the options %j", async (args, requests) => {
  const web = new TinyWeb({ a: '<a> <p> <b> .', b: '' });
  capture(process.stdout);
  const context = async () => web.context({ follow: ['none'] });
  expect(await main([`${BASE}a`, 'SELECT * { ?s <p> ?o }', ...args], { context })).toBe(0);
  expect(web.requests).toEqual(requests);
});
