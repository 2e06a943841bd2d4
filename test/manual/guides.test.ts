// Follows the guides that make files of their own, step by step.
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { folderWeb, serveWeb } from '@mapless/web';
import { extract } from 'tar';
import { inFolder } from '../support/command';
import { missingShared, sharedPath } from '../support/shared';
import { examplesOf, ROOT } from './examples';
import { Terminal } from './Terminal';

const NOMISMA = 'data/nomisma.tar.gz';
if (!sharedPath(NOMISMA)) {
  process.stderr.write(`Skipping the guides over Nomisma.org: ${missingShared(NOMISMA)}\n`);
}

async function follow(page, folder, proxy) {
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
    }
  } finally {
    terminal.close();
  }
  return commands.length;
}

(sharedPath(NOMISMA) ? describe : describe.skip)('over Nomisma.org', () => {
  test('the first two guides print what they say', () =>
    inFolder(async folder => {
      const [data, first, second] = ['data', 'first', 'second'].map(name => path.join(folder, name));
      [data, first, second].forEach(each => mkdirSync(each));
      extract({ file: sharedPath(NOMISMA), cwd: data, sync: true });
      const web = await serveWeb(folderWeb(data, { base: 'http://nomisma.org/' }));
      try {
        expect(await follow('docs/getting-started.md', first, web.proxy)).toBe(3);
        expect(await follow('docs/why.md', second, web.proxy)).toBe(4);
      } finally {
        await web.close();
      }
    }));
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
