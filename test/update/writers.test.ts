// Which writers a configuration gets.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { QueryEngineFactory } from '@mapless/query-sparql';
import { exampleWith } from '../manual/examples';
import { inFolder } from '../support/command';
import { WritableWeb } from './WritableWeb';

const file = name => `mcqs:config/${name}.json`;
const BUSES = [
  'extract-links',
  'prioritize-links',
  'plan-patterns',
  'join-patterns',
  'metadata-cache',
  'entail',
  'http-client',
];
const MEDIATORS = BUSES.map(bus => file(`${bus}/mediators`));
const ACTORS = BUSES.map(bus => file(`${bus}/actors`));
const UPDATE = 'INSERT DATA { <a> <p> 2 } ; DROP GRAPH <b>';

function engineOf(config) {
  return inFolder(folder => {
    const configPath = path.join(folder, 'engine.json');
    writeFileSync(configPath, JSON.stringify(config));
    return new QueryEngineFactory().create({ configPath });
  });
}

function traverseWithoutWriters() {
  const config = JSON.parse(
    readFileSync(require.resolve('@mapless/config-query-sparql/config/core/traverse.json'), 'utf8'),
  );
  const [actor] = config.actors;
  const isReleased = key => !/^mediator(?:WriteDocument|WatchDocument|IdentifySource)/u.test(key);
  const actors = [Object.fromEntries(Object.entries(actor).filter(([key]) => isReleased(key)))];
  return {
    '@id': config['@id'],
    '@type': 'Runner',
    actors,
    import: [file('comunica/sparql'), ...MEDIATORS, ...ACTORS],
  };
}

test.each([
  ['config-base.json', () => ({ import: [file('config-base'), ...ACTORS] })],
  ['single files', () => ({ import: [file('comunica/sparql'), file('traverse'), ...MEDIATORS, ...ACTORS] })],
  ['a traverse actor without the mediator', traverseWithoutWriters],
])('a configuration with %s has the default writers', async (_, configOf) => {
  const web = new WritableWeb({ a: '', b: '' });
  await (await engineOf(configOf())).update(UPDATE, web.context());
  expect(web.writes).toEqual(['PATCH a', 'DELETE b']);
});

test("the manual's configuration that cannot delete says so, and writes nothing", async () => {
  const engine = await engineOf(JSON.parse(exampleWith('docs/updates.md', 'config-core')));
  const web = new WritableWeb({ a: '', b: '' });
  await expect(engine.update(UPDATE, web.context())).rejects.toThrow(
    "No writer in this engine's configuration can delete a document",
  );
  await engine.update('INSERT DATA { <a> <p> 2 }', web.context());
  expect(web.writes).toEqual(['PATCH a']);
});
