import { QueryEngineFactory } from '@mapless/query-sparql';
import { existsSync, writeFileSync } from 'node:fs';
import { closeEndpoints, DOCUMENTS, endpointOver, NAMES } from '../endpoint/endpoint';
import { inFolder } from '../support/command';
import { TinyWeb } from '../support/tinyWeb';

afterEach(closeEndpoints);

test('a client of the endpoint can name neither a cache nor a schema', () =>
  inFolder(async folder => {
    const endpoint = await endpointOver(new TinyWeb(DOCUMENTS));
    for (const name of ['cache', 'cache-seeds', 'cacheIdentity', 'cacheSize', 'schema']) {
      const response = await endpoint.get({ query: NAMES, [name]: `${folder}/mine` });
      expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('Only the operator')]);
    }
    expect(existsSync(`${folder}/mine`)).toBe(false);
  }));

test('an engine without cache or entail actors works until they are asked for', () =>
  inFolder(async folder => {
    const buses = ['extract-links', 'prioritize-links', 'plan-patterns', 'join-patterns', 'http-client'];
    const config = {
      '@context':
        'https://linkedsoftwaredependencies.org/bundles/npm/@mapless/config-query-sparql/^0.0.0/components/context.jsonld',
      import: ['config-base', ...buses.map(bus => `${bus}/actors`)].map(name => `mcqs:config/${name}.json`),
    };
    writeFileSync(`${folder}/engine.json`, JSON.stringify(config));
    const engine = await new QueryEngineFactory().create({ configPath: `${folder}/engine.json` });
    const web = new TinyWeb(DOCUMENTS);
    expect(await (await engine.queryBindings(NAMES, web.context())).toArray()).toHaveLength(3);
    await expect(engine.queryBindings(NAMES, web.context({ cache: 'memory' }))).rejects.toThrow(
      '--cache has no "memory"',
    );
    await expect(engine.queryBindings(NAMES, web.context({ entailment: 'owl' }))).rejects.toThrow('has no "owl"');
  }));
