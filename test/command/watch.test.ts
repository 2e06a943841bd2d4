import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { inFolder, mapless, start } from '../support/command';
import { NotifyingServer } from '../support/NotifyingServer';
import { closeServers, listen, TURTLE } from '../support/servers';
import { hasTmux, inTerminal } from '../support/terminal';

const QUERY = 'SELECT ?x { ?s <urn:name> ?x } ORDER BY ?x';
const named = (...names) => `<#it> <urn:name> ${names.map(name => `"${name}"`)} .`;
const rows = (...names) => names.map(value => ({ x: { type: 'literal', value } }));

let server, seed;
const children = [];

beforeEach(async () => {
  server = await new NotifyingServer('solid', { names: named('A', 'B') }).start();
  seed = `${server.url}names`;
});

afterEach(async () => {
  children.splice(0).forEach(child => child.kill('SIGKILL'));
  closeServers();
  await server.stop();
});

function linesOf(child) {
  children.push(child);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return async () => JSON.parse((await lines.next()).value);
}

function watching(...args) {
  const { child, ended } = start(['--watch', ...args]);
  return { child, ended, next: linesOf(child) };
}

describe('--watch into a pipe', () => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('a line for each change, until %s, which leaves no subscription', async (signal, status) => {
    const { child, ended, next } = watching(seed, '--poll', '3600', QUERY);
    expect(await next()).toEqual({ added: rows('A', 'B'), removed: [], status: 'live' });
    await server.until(() => server.topics.length === 1);
    server.write('names', named('A', 'Bea'));
    await next();
    child.kill(signal);
    const outcome = await ended;
    expect(outcome.stdout.split('\n').slice(1)).toEqual([
      '{"added":[{"x":{"type":"literal","value":"Bea"}}],"removed":[{"x":{"type":"literal","value":"B"}}],"status":"live"}',
      '',
    ]);
    expect([outcome.status, outcome.stderr, server.subscriptions.size]).toEqual([status, '', 0]);
  });

  test('it tells when the answer is stale, and ends when its reader has gone', async () => {
    const { child, ended, next } = watching(seed, '--poll', '3600', QUERY);
    await next();
    await server.until(() => server.topics.length === 1);
    await server.stop();
    expect(await next()).toEqual({ added: [], removed: [], status: 'stale' });
    child.stdout.destroy();
    await server.start();
    expect([(await ended).status, server.subscriptions.size]).toEqual([0, 0]);
  });

  test('Ctrl-C does not wait long for a server that has stopped answering', async () => {
    const { child, ended, next } = watching(seed, '--http-timeout', '600000', QUERY);
    await next();
    await server.until(() => server.topics.length === 1);
    server.refuses = () => new Promise(() => undefined);
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
  });

  test('under --proxy, the proxy is polled, and the host that it stands for hears nothing', async () => {
    let body = named('A');
    const proxy = await listen((_, response) =>
      response.writeHead(200, { ...TURTLE, 'updates-via': server.url.replace('http', 'ws') }).end(body),
    );
    const { next } = watching(seed, '--proxy', proxy.url, '--poll', '0.05', QUERY);
    await next();
    body = named('B');
    expect([await next(), server.requests]).toEqual([{ added: rows('B'), removed: rows('A'), status: 'live' }, []]);
  });

  test('triples and the answer of an ASK have lines too', async () => {
    const triples = watching(seed, 'CONSTRUCT { <urn:s> <urn:p> 1, "a"@en } { ?s ?p "A" }');
    const ask = watching(seed, 'ASK { ?s ?p "A" }');
    const about = { subject: { type: 'uri', value: 'urn:s' }, predicate: { type: 'uri', value: 'urn:p' } };
    expect((await triples.next()).added).toEqual([
      { ...about, object: { type: 'literal', value: '1', datatype: 'http://www.w3.org/2001/XMLSchema#integer' } },
      { ...about, object: { type: 'literal', value: 'a', 'xml:lang': 'en' } },
    ]);
    expect(await ask.next()).toEqual({ added: [{}], removed: [], status: 'live', boolean: true });
    server.write('names', named('B'));
    expect(await ask.next()).toEqual({ added: [], removed: [{}], status: 'live', boolean: false });
  });

  test('an answer that a bound has cut short says so', async () => {
    server.write('more', named('C'));
    const { next } = watching(seed, `${server.url}more`, '--max-documents', '1', QUERY);
    expect(await next()).toMatchObject({ complete: false });
  });

  test('mapless-solid watches with its own link rules', async () => {
    server.write('card', '<#me> <http://www.w3.org/ns/pim/space#storage> <names> .');
    const launcher = path.join(__dirname, '../../engines/query-sparql-solid/launch.js');
    const guard = ['--require', require.resolve('../support/loopbackOnly')];
    const next = linesOf(spawn(process.execPath, [...guard, launcher, '--watch', `${server.url}card#me`, QUERY]));
    expect((await next()).added).toEqual(rows('A', 'B'));
    server.write('names', named('A'));
    expect((await next()).removed).toEqual(rows('B'));
  });
});

describe('--since', () => {
  test('it tells the difference from a recording, in which a blank node is no change', () =>
    inFolder(async folder => {
      const file = path.join(folder, 'run.warc');
      const query = 'SELECT ?s ?x { ?s <urn:name> ?x } ORDER BY ?x';
      server.write('names', '[] <urn:name> "A", "B" .');
      await mapless(seed, '--record', file, query);
      server.write('names', '[] <urn:other> [] . [] <urn:name> "A", "C" .');
      const changeOf = ({ added, removed }) => [added, removed].map(each => each.map(({ x }) => x.value));

      const { next } = watching(seed, '--since', file, query);
      expect(changeOf(await next())).toEqual([['C'], ['B']]);
      const first = await mapless(seed, '--since', file, '--record', file, query);
      expect([first.status, first.stderr, changeOf(JSON.parse(first.stdout))]).toEqual([0, '', [['C'], ['B']]]);
      expect((await mapless(seed, '--since', file, query)).stdout).toBe('{"added":[],"removed":[],"status":"live"}\n');
    }));

  test('a document that the recording lacks, or that fails today, is told of', () =>
    inFolder(async folder => {
      const file = path.join(folder, 'run.warc');
      server.write('more', named('C'));
      server.write('other', named('D'));
      await mapless(seed, `${server.url}other`, '--record', file, QUERY);
      server.refuses = request => (request === 'GET /other' ? 500 : undefined);
      const { stdout, stderr } = await mapless(seed, `${server.url}more`, `${server.url}other`, '--since', file, QUERY);
      expect(JSON.parse(stdout)).toEqual({ added: rows('C'), removed: rows('D'), status: 'stale' });
      expect(stderr).toMatch(/the recording lacks 1 document.*\/more[^]*\/other: 500/u);
    }));

  test('a file that is no recording is refused under the name of the flag', () =>
    inFolder(async folder => {
      const file = path.join(folder, 'notes.txt');
      writeFileSync(file, 'Some notes');
      for (const name of [file, `${file}.missing`]) {
        const { status, stdout, stderr } = await mapless(seed, '--since', name, QUERY);
        expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^mapless: --since .*notes\.txt/u)]);
      }
    }));
});

test.each([
  [['--poll', '5'], '--poll has no effect without --watch'],
  [['--watch', '--poll', 'often'], '--poll takes a number'],
  [['--watch', '--write'], '--watch is for queries'],
  [['--watch', '--explain=physical'], '--watch cannot be used with --explain'],
  [['--watch', '--record', 'a.warc'], 'a recording holds one run'],
  [['--watch', '--replay', 'a.warc'], 'a recording never changes'],
  [['--since', 'a.warc', '-t', 'csv'], '--since writes lines of JSON'],
  [['--watch', '-q', 'SELECT'], 'SELECT'],
  [['serve', '--watch'], 'The endpoint does not watch'],
  [['serve', '--poll', '5'], 'The endpoint does not watch'],
  [['serve', '-c', '{"watch":true}'], 'The endpoint does not watch'],
])('%j is refused', async (args, message) => {
  const query = args.includes('-q') || args[0] === 'serve' ? [] : [QUERY];
  expect(await mapless(...args, seed, ...query)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(server.requests).toEqual([]);
});

(hasTmux() ? describe : describe.skip)('on a terminal', () => {
  const linesIn = screen => screen.replace(/\d\d:\d\d:\d\d/u, '…').split('\n');

  test('the table is redrawn in place, marks what has changed, and stays after Ctrl-C', () =>
    inTerminal(`--watch ${seed} '${QUERY}'`, async (screen, tmux) => {
      expect(linesIn(await screen(/live:/u))).toEqual(['  x', '  -', '  A', '  B', 'live: 2 rows from 1 document']);
      server.write('names', named('B', 'Cy'));
      const changed = [
        '  x',
        '  --',
        '- A',
        '  B',
        '+ Cy',
        'live: 2 rows from 1 document',
        '1 added and 1 removed at …',
      ];
      expect(linesIn(await screen(/added/u))).toEqual(changed);
      await tmux('send-keys', 'C-c');
      expect(linesIn(await screen(/ended/u))).toEqual([...changed, '^Cended']);
      expect(server.subscriptions.size).toBe(0);
    }));

  test('of a table that is too long, the changed rows are shown, also after a warning and a resize', () => {
    const many = Array.from({ length: 50 }, (_, at) => `n${at + 10}`);
    server.write('names', named(...many));
    return inTerminal(`--watch ${seed} --follow all --within ${server.url} '${QUERY}'`, async (screen, tmux) => {
      expect(await screen(/live:/u)).toMatch(/^ {2}x\n[^]*n24\nlive: 50 rows from 1 document, 35 not shown$/u);
      server.write('names', `${named(...many, 'z')} <#it> <urn:knows> <gone> .`);
      expect(await screen(/added/u)).toMatch(/^ {2}x\n[^]*n23\n\+ z\nlive: 51 rows.*36 not shown\n1 added/u);
      expect((await tmux('capture-pane', '-p', '-S', '-')).stdout).toMatch(
        /^mapless: warning: \S+gone: 404.*\n {2}x\n/mu,
      );
      await tmux('resize-window', '-y', '8');
      expect(linesIn(await screen(/48 not shown/u)).slice(0, 5)).toEqual(['  x', '  ---', '  n10', '  n11', '+ z']);
    });
  });

  test('--since shows the changed rows alone', () =>
    inFolder(async folder => {
      const file = path.join(folder, 'run.warc');
      await mapless(seed, '--record', file, QUERY);
      server.write('names', named('B', 'C'));
      await inTerminal(`--since ${file} ${seed} '${QUERY}'`, async screen => {
        expect(await screen(/ended/u)).toBe('  x\n  -\n- A\n+ C\n1 added and 1 removed since the recording\nended');
      });
    }));
});
