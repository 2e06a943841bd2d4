// Follows the guides that make files of their own, step by step.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { folderWeb, serveWeb } from '@mapless/web';
import { extract } from 'tar';
import { inFolder } from '../support/command';
import { missingShared, sharedPath } from '../support/shared';
import { examplesOf, exampleWith, ROOT, runScript } from './examples';
import { Terminal } from './Terminal';

const NOMISMA = 'data/nomisma.tar.gz';
if (!sharedPath(NOMISMA)) {
  process.stderr.write(`Skipping the guides over Nomisma.org: ${missingShared(NOMISMA)}\n`);
}

/** @param afterCommand Is called with each block of commands that has run. */
async function follow(page, folder, proxy?, afterCommand = code => code) {
  const examples = examplesOf(page);
  const files = Object.fromEntries(examples.filter(({ file }) => file).map(({ file, code }) => [file, code]));
  const terminal = new Terminal(folder, files, new Map(), proxy);
  const commands = examples.filter(({ language }) => language === 'sh');
  try {
    for (const { code, output } of commands) {
      // A link stands in for the install of a folder.
      const printed = await terminal.run(
        code.replace(/npm install \.\/(\S+)/u, 'mkdir -p node_modules; ln -s ../$1 node_modules/'),
      );
      expect(printed).toEqual(output ?? expect.stringMatching(code.includes('-t csv') ? /\r\nhttp/u : /^/u));
      afterCommand(code);
    }
  } finally {
    terminal.close();
  }
  return commands.length;
}

(sharedPath(NOMISMA) ? describe : describe.skip)('over Nomisma.org', () => {
  let folder, web;
  const inOwnFolder = name => mkdirSync(path.join(folder, name), { recursive: true });

  beforeAll(async () => {
    folder = mkdtempSync(path.join(tmpdir(), 'mapless-guides-'));
    const copy = inOwnFolder('nomisma');
    extract({ file: sharedPath(NOMISMA), cwd: copy, sync: true });
    web = await serveWeb(folderWeb(copy, { base: 'http://nomisma.org/' }));
  });

  afterAll(async () => {
    await web?.close();
    rmSync(folder, { recursive: true });
  });

  test.each([
    ['getting-started', 3],
    ['why', 3],
    ['enriching-a-table', 5],
  ])('the guide %s prints what it says', async (name, commands) => {
    expect(await follow(`docs/${name}.md`, inOwnFolder(name), web.proxy)).toBe(commands);
  });

  test('the program of enriching-a-table takes its text as it is', async () => {
    const printed = [];
    const code = exampleWith('docs/enriching-a-table.md', 'toObject').replace(
      'focus: true',
      `$&, proxy: '${web.proxy}'`,
    );
    for (const text of ['Ath', '") || ("']) {
      await runScript(code, { process: { argv: ['', '', text] }, console: { log: name => printed.push(name) } });
    }
    expect(printed).toEqual(['Athènes']);
  });

  test('each way of asking for less takes the requests that the guide says', async () => {
    const [page, counts] = ['docs/asking-for-less.md', []];
    web.requests.length = 0;
    await follow(page, folder, web.proxy, code => {
      const { length } = web.requests.splice(0);
      return code.includes('neighbours.rq') && counts.push(length.toLocaleString('en'));
    });
    expect(counts).toEqual(readFileSync(path.join(ROOT, page), 'utf8').match(/(?<=\| )[\d,]+(?= \|)/gu));
  }, 400_000);
});

describe('the page on live queries', () => {
  const page = 'docs/live-queries.md';

  test('its command tells of the edit', () =>
    inFolder(async folder => {
      const [watch, edit, { code: told }] = examplesOf(page);
      const terminal = new Terminal(folder, {}, new Map());
      try {
        const lines = createInterface(terminal.start(watch.code).stdout)[Symbol.asyncIterator]();
        const first = await lines.next();
        await terminal.run(edit.code);
        expect(`${first.value}\n${(await lines.next()).value}\n`).toBe(told);
      } finally {
        terminal.close();
      }
    }));

  test('its program prints the rows, and ends with its signal', async () => {
    const web = await serveWeb(folderWeb(path.join(ROOT, 'test/demo/web')));
    const [aborter, printed] = [new AbortController(), []];
    const log = (...words) => printed.push(words.join(' ')) && aborter.abort();
    const code = exampleWith(page, '.watch(').replace('http://127.0.0.1:3000/', web.url);
    await runScript(code, { AbortSignal: { timeout: () => aborter.signal }, console: { log } }).finally(web.close);
    expect(printed).toContain('+ Ada Lovelace');
  });
});

test('the guide to focus prints what it says', () =>
  inFolder(async folder => expect(await follow('docs/focus.md', folder)).toBe(3)));

test('the guide for publishers prints what it says', () =>
  inFolder(async folder => expect(await follow('docs/publishing.md', folder)).toBe(4)));

test.each([
  ['docs/writing-an-actor.md', 10],
  ['docs/adding-a-format.md', 1],
])(
  'the guide %s works',
  (page, commands) =>
    inFolder(async folder => {
      symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'));
      mkdirSync(path.join(folder, 'project'));
      expect(await follow(page, path.join(folder, 'project'))).toBe(commands);
    }),
  400_000,
);
