import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { documentsWeb, serveWeb } from '@mapless/web';
import { inFolder, mapless } from '../support/command';
import { serve } from '../support/serve';

const FILES = {
  'last.mjs': "export default () => ({ rank: link => (link.url.endsWith('z') ? 1 : 0) });",
  'extra.js': "exports.extract = ({ url }, follow) => follow(new URL('extra', url).href);",
  'throws.cjs': 'exports.rank = link => {\n  return link.nothing.more;\n};',
  'mixed.mjs': 'module.exports = { rank: () => 0 };',
  'broken.mjs': 'export default {\n\n  rank(link) { return ) },\n};',
};

let web;
beforeAll(async () => {
  web = await serveWeb(
    documentsWeb({ hub: '<hub> <has> <a>, <b>, <z> .', a: '', b: '', z: '<z> <is> "Z" .', extra: '<b> <is> "B" .' }),
  );
});
afterAll(() => web.close());

function withFiles(use) {
  return inFolder(folder => {
    const query = `BASE <${web.url}> SELECT ?n { <hub> <has>/<is> ?n } ORDER BY ?n`;
    Object.entries({ ...FILES, 'q.rq': query.replace(' ORDER BY ?n', '') }).forEach(([name, text]) =>
      writeFileSync(path.join(folder, name), text),
    );
    return use(name => path.join(folder, name), query);
  });
}

test('a file is an order or a rule, and an error in it names its line', () =>
  withFiles(async (at, query) => {
    const [good, throws, broken, mixed] = await Promise.all(
      ['last.mjs', 'throws.cjs', 'broken.mjs', 'mixed.mjs'].map(name =>
        mapless('--priority', at(name), '--follow', `+${at('extra.js')}`, '-t', 'csv', query),
      ),
    );
    expect(good).toEqual({ status: 0, stdout: 'n\r\nB\r\nZ\r\n', stderr: '' });
    expect(throws).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`failed in rank, at ${at('throws.cjs')}:2: `),
    });
    expect(broken).toMatchObject({ status: 2, stderr: expect.stringContaining(`${at('broken.mjs')}:3: `) });
    expect(mixed).toMatchObject({ status: 2, stderr: expect.stringContaining('Let its name end in .cjs') });
  }));

test("an endpoint has its operator's files, and loads none for a client", () =>
  withFiles(async (at, query) => {
    const server = await serve(['--within', web.url, '--workers', '1', '--follow', `+${at('extra.js')}`]);
    const ask = async more =>
      (
        await fetch(`${server.url}sparql?query=${encodeURIComponent(query)}${more}`, {
          headers: { accept: 'text/csv' },
        })
      ).text();
    const answers = await Promise.all(['', '&follow=+see-also', `&priority=${at('last.mjs')}`].map(ask));
    await server.stop();
    expect(answers).toEqual(['n\r\nB\r\nZ\r\n', 'n\r\nB\r\nZ\r\n', expect.stringContaining('--priority has no')]);
  }));

test('compare counts the look-ups of each strategy, and asks the Web once', () =>
  withFiles(async at => {
    const before = web.requests.length;
    const { status, stdout } = await mapless(
      'compare',
      at('q.rq'),
      '--priority',
      `bfs,${at('last.mjs')},oracle`,
      '--report',
      at('r.json'),
      '--chart',
      at('c.svg'),
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/^bfs +1 +4 +4 +4 +4 +█{24}$/mu);
    expect(JSON.parse(readFileSync(at('r.json'), 'utf8')).map(({ first }) => first)).toEqual([4, 2, 2]);
    expect(readFileSync(at('c.svg'), 'utf8').match(/<rect /gu)).toHaveLength(1 + 3 * 3);
    expect(web.requests.length - before).toBe(4);
  }));

test('compare names only the link rules that --focus runs', () =>
  withFiles(async at => {
    const rules = ['--follow', 'match,containers', '--follow', 'bound,containers'];
    await mapless('compare', at('q.rq'), ...rules, '--and-focus', '--report', at('r.json'));
    expect(JSON.parse(readFileSync(at('r.json'), 'utf8')).map(({ strategy }) => strategy)).toEqual([
      'match,containers',
      'bound,containers',
      'containers focus',
    ]);
  }));
