import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, it } from 'node:test';
import { exampleWith } from '../manual/examples';
import { listen } from '../support/servers';
import { install, node, plainProject, thirdPartyPackage } from './projects';

const QUERY = 'SELECT ?value { ?s <urn:value> ?value } ORDER BY ?value';

/** By their file names. */
const DOCUMENTS: Record<string, { type: string; body: string | Buffer }> = {
  'a.table': { type: 'application/vnd.example.table+json', body: '[["#it", "urn:value", "één"]]' },
  'b.pck': { type: 'audio/x-packed', body: Buffer.of(0xff, 0xfe, 0, 0) },
  'c.rdf': {
    type: 'application/rdf+xml',
    body: '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:"><T><value>xml</value></T></r:RDF>',
  },
};

const WITH_MORE = {
  import: 'mcqs:config/config-default.json',
  '@id': 'urn:comunica:default:Runner',
  '@type': 'Runner',
  actors: [{ '@type': 'ActorRdfParseTable' }, { '@type': 'ActorFormatPacked' }],
};

export function formats(): void {
  let folder: string;
  let url: string;
  let accept: string | undefined;
  const values = async (config: string, seed: string): Promise<string[]> => {
    const args = ['--config', config, '--strict', '--follow', 'none', '-t', 'csv', seed, QUERY];
    return (await node(folder, 'node_modules/.bin/mapless', ...args)).trimEnd().split('\r\n').slice(1);
  };

  before(async () => {
    folder = await plainProject();
    await install(
      folder,
      '--ignore-scripts',
      await thirdPartyPackage('format-table'),
      await thirdPartyPackage('format-packed'),
    );
    writeFileSync(path.join(folder, 'more.json'), JSON.stringify(WITH_MORE));
    writeFileSync(path.join(folder, 'fewer.json'), exampleWith('docs/configuration.md', 'formats/actors/turtle.json'));
    mkdirSync(path.join(folder, 'data'));
    Object.entries(DOCUMENTS).forEach(([name, { body }]) => writeFileSync(path.join(folder, 'data', name), body));
    ({ url } = await listen((request, response) => {
      const { type = 'text/plain', body } = DOCUMENTS[request.url!.slice(1)] ?? {};
      ({ accept } = request.headers);
      response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
    }));
  });

  for (const [kind, name, expected] of [
    ['a text format with a +json type', 'a.table', ['één']],
    ['a binary format', 'b.pck', ['0', '65534']],
  ] as const) {
    void it(`${kind} is asked for, and read from a URL and from a file`, async () => {
      assert.deepEqual(await values('more.json', url + name), expected);
      assert.ok(accept?.includes(`,${DOCUMENTS[name].type};q=`), accept);
      assert.deepEqual(await values('more.json', `data/${name}`), expected);
    });
  }

  void it('a folder gives the files of the added formats too', async () => {
    assert.deepEqual(await values('more.json', 'data'), ['0', '65534', 'xml', 'één']);
  });

  void it("the manual's configuration drops RDF/XML, and a document in it fails with the reason", async () => {
    await assert.rejects(values('fewer.json', `${url}c.rdf`), /No parser for the media type application\/rdf\+xml/u);
    assert.equal(accept?.includes('rdf+xml'), false);
    await assert.rejects(values('fewer.json', 'data/c.rdf'), /No parser for the media type application\/rdf\+xml/u);
    await assert.rejects(values('fewer.json', 'data'), /no file with an ending of RDF\. This engine reads \.json, /u);
  });
}
