import { QueryEngineFactory } from '@mapless/query-sparql';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder, start } from '../support/command';
import { TinyWeb } from '../support/tinyWeb';

const context = name =>
  `https://linkedsoftwaredependencies.org/bundles/npm/${name}/^${name.startsWith('@mapless') ? 0 : 5}.0.0/components/context.jsonld`;

/** The default engine with a rule that follows objects only, as its default. */
const CONFIG = {
  '@context': [
    '@comunica/runner',
    '@mapless/config-query-sparql',
    '@mapless/actor-extract-links-match',
    '@mapless/actor-optimize-query-operation-traverse',
  ].map(context),
  import: ['mcqs:config/config-default.json'],
  '@graph': [
    {
      '@id': 'urn:comunica:default:Runner',
      '@type': 'Runner',
      actors: [
        { '@type': 'ActorExtractLinksMatch', '@id': 'urn:my:objects', strategy: 'objects', positions: ['object'] },
      ],
    },
    {
      '@id': 'urn:mapless:default:optimize-query-operation/actors#traverse',
      '@type': 'ActorOptimizeQueryOperationTraverse',
      defaults: { follow: ['objects'] },
    },
  ],
};

const withConfig = (text, use) =>
  inFolder(folder => {
    writeFileSync(path.join(folder, 'engine.json'), text);
    return use(path.join(folder, 'engine.json'));
  });

test("QueryEngineFactory builds an engine from a user's file", () =>
  withConfig(JSON.stringify(CONFIG), async configPath => {
    const engine = await new QueryEngineFactory().create({ configPath });
    const web = new TinyWeb({ seed: '<s> <p> <o> .' });
    await (await engine.queryBindings('SELECT * { ?s <p> ?o }', web.context({ sources: ['seed'] }))).toArray();
    expect(web.requests).toEqual(['seed', 'o']);
  }));

test('so does COMUNICA_CONFIG', () =>
  withConfig(JSON.stringify(CONFIG), async file => {
    const { stdout } = await start(['--explain', 'ASK { <http://example.test/> ?p ?o }'], { COMUNICA_CONFIG: file })
      .ended;
    expect(stdout).toContain('Link rules: objects\n');
  }));

test('a broken --config is wrong usage, and is named', () =>
  withConfig('{ oops', async file => {
    expect(await start(['--config', file, 'ASK {}']).ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(file),
    });
  }));
