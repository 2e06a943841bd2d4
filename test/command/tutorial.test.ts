import { documentsWeb, serveWeb } from '@mapless/web';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder, mapless } from '../support/command';

const MODULES = path.join(__dirname, '../../node_modules');
const PAGE = readFileSync(path.join(__dirname, '../../docs/writing-an-actor.md'), 'utf8');

/** Writes the page's files. Links stand in for `npm install`. */
function followPage(folder) {
  const project = path.join(folder, 'project');
  symlinkSync(MODULES, path.join(folder, 'node_modules'));
  for (const [, name, content] of PAGE.matchAll(/^`([\w/-]+\.\w+)`.*:\n\n```\w+\n([^]*?)^```/gmu)) {
    mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    writeFileSync(path.join(project, name), content);
  }
  mkdirSync(path.join(project, 'node_modules'));
  for (const name of /^npm install (.*)/mu.exec(PAGE)[1].split(' ')) {
    symlinkSync(path.join(project, name), path.join(project, 'node_modules', name));
  }
  return path.join(project, 'engine.json');
}

const WEB = documentsWeb({
  'http://home.test/me': `PREFIX owl: <http://www.w3.org/2002/07/owl#>
    <me> owl:sameAs <http://away.test/me>, <once>, <twice> . <twice> owl:sameAs <me> .`,
  'http://away.test/me': '<http://home.test/me> <urn:name> "Ada" .',
  'http://home.test/once': '',
  'http://home.test/twice': '',
});

// Building an engine from JSON is slow on a busy machine.
jest.setTimeout(180_000);

test("the tutorial's packages steer a walk", () =>
  inFolder(async folder => {
    const server = await serveWeb(WEB);
    try {
      const { stdout, stderr } = await mapless(
        ...['--config', followPage(folder), '--priority', 'stay-home', '--follow', 'match,same-as'],
        ...['--proxy', server.proxy, '--concurrency', '1', '-t', 'csv'],
        'SELECT * { <http://home.test/me> <urn:name> ?name }',
      );
      expect({ stdout, stderr }).toEqual({ stdout: 'name\r\nAda\r\n', stderr: '' });
      expect(server.requests.map(({ url }) => url)).toEqual([
        'http://home.test/me',
        'http://home.test/twice',
        'http://home.test/once',
        'http://away.test/me',
      ]);
    } finally {
      await server.close();
    }
  }));
