import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { servePeople } from './people';
import { emptyFolder, FIXTURES, install, node, plainProject, ROOT, run, thirdPartyActor } from './projects';

const MAPLESS = path.join('node_modules', '.bin', 'mapless');

const friends = (url: string): string => `BASE <${url}> SELECT ?name { <ann> <knows>/<name> ?name } ORDER BY ?name`;

async function answers(folder: string, library: string): Promise<void> {
  const query = friends((await servePeople()).url);
  assert.equal(await node(folder, MAPLESS, '-t', 'csv', query), 'name\r\nAda\r\nBob\r\nCy\r\n');
  const use = `new QueryEngine().queryBindings(${JSON.stringify(query)})
    .then(rows => rows.toArray()).then(rows => console.log(rows.map(row => row.get('name')?.value).join()));`;
  writeFileSync(path.join(folder, 'use.cjs'), `const { QueryEngine } = require('${library}'); ${use}`);
  writeFileSync(path.join(folder, 'use.mjs'), `import { QueryEngine } from '${library}'; ${use}`);
  assert.equal(await node(folder, 'use.cjs'), 'Ada,Bob,Cy\n');
  assert.equal(await node(folder, 'use.mjs'), 'Ada,Bob,Cy\n');
  cpSync(path.join(folder, 'use.mjs'), path.join(folder, 'typed.mts'));
  const settings = '--strict --noEmit --skipLibCheck --target es2023 --module nodenext'.split(' ');
  await node(folder, require.resolve('typescript/bin/tsc'), ...settings, 'typed.mts');
}

async function takesAnActor(folder: string, ...peers: string[]): Promise<void> {
  await install(folder, '--ignore-scripts', ...peers, await thirdPartyActor());
  cpSync(path.join(FIXTURES, 'engine.json'), path.join(folder, 'engine.json'));
  const { url, requests } = await servePeople();
  const order = async (...args: string[]): Promise<string[]> => {
    await node(folder, MAPLESS, '--concurrency', '1', ...args, friends(url));
    return requests.splice(0);
  };
  assert.notDeepEqual(await order(), ['ann', 'a', 'b', 'c']);
  assert.deepEqual(await order('--config', 'engine.json'), ['ann', 'a', 'b', 'c']);
}

export function tarballs(): void {
  void it('install in an empty folder', async () => void (await plainProject()));

  void it('answer from the command, CommonJS and ES modules, with types', async () =>
    answers(await plainProject(), '@mapless/query-sparql'));

  void it('each give an ES module the names that they give CommonJS', async () => {
    const folder = await plainProject();
    const names = readdirSync(path.join(folder, 'node_modules', '@mapless')).filter(
      name => !/^config-/u.test(name) && existsSync(path.join(folder, 'node_modules/@mapless', name, 'lib/index.js')),
    );
    const script = `(async () => {
      for (const name of ${JSON.stringify(names.map(name => `@mapless/${name}`))}) {
        const [required, imported] = [Object.keys(require(name)), await import(name)];
        if (required.length === 0 || !required.every(key => key in imported)) console.log(name);
      }
    })()`;
    assert.equal(await node(folder, '-e', script), '');
  });

  void it("take a third party's link order from a JSON file", async () => takesAnActor(await plainProject()));
}

export function gitUrl(): void {
  const folder = emptyFolder('git');

  void it('installs the last commit in an empty folder', async () => {
    const commit = (await run(ROOT, 'git', ['rev-parse', 'HEAD'])).trim();
    await install(folder, `git+${pathToFileURL(ROOT)}#${commit}`);
  });

  void it('answers from the command, CommonJS and ES modules, with types', () => answers(folder, 'mapless'));

  void it('has mapless-web and the Solid library', async () => {
    assert.match(await node(folder, 'node_modules/.bin/mapless-web', 'generate', '--products', '1'), /Product1/u);
    const script = "import { logIn } from 'mapless/solid.js'; console.log(typeof logIn)";
    assert.equal(await node(folder, '--input-type=module', '-e', script), 'function\n');
  });

  void it("takes a third party's link order from a JSON file", () =>
    takesAnActor(folder, './node_modules/mapless/node_modules/@mapless/bus-prioritize-links'));
}
