import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { it } from 'node:test';
import { exampleWith } from '../manual/examples';
import { listen, TURTLE } from '../support/servers';
import { FIXTURES, install, node, plainProject, thirdPartyPackage } from './projects';

const MAPLESS = path.join('node_modules', '.bin', 'mapless');
const RDF_PATCH = 'application/rdf-patch';
const TICK = 'DELETE { ?task <urn:done> false } INSERT { ?task <urn:done> true } WHERE { ?task <urn:done> false }';

export function writer(): void {
  void it("is the manual's", () => {
    const fixture = (file: string): string => readFileSync(path.join(FIXTURES, file), 'utf8');
    assert.ok(fixture('writer/lib/index.ts').endsWith(exampleWith('docs/updates.md', 'extends ActorWriteDocument')));
    assert.equal(fixture('writer.json'), exampleWith('docs/updates.md', 'config-default'));
  });

  void it('saves a change in a format that no shipped writer has', async () => {
    const folder = await plainProject();
    await install(folder, '--ignore-scripts', await thirdPartyPackage('writer'));
    cpSync(path.join(FIXTURES, 'writer.json'), path.join(folder, 'writer.json'));
    const patches: string[] = [];
    const { url } = await listen((request, response) => {
      const { method, headers } = request;
      if (method === 'GET') {
        response
          .writeHead(200, { ...TURTLE, etag: '"1"', 'accept-patch': RDF_PATCH })
          .end('<#post> <urn:done> false .');
      } else if (headers['content-type'] === RDF_PATCH && headers['if-match'] === '"1"') {
        void text(request).then(body => response.writeHead(204).end(void patches.push(body)));
      } else {
        response.writeHead(415).end();
      }
    });
    await assert.rejects(node(folder, MAPLESS, url, '--write', TICK), /failed: .*415/u);
    await node(folder, MAPLESS, url, '--config', 'writer.json', '--write', TICK);
    assert.deepEqual(patches, [`D <${url}#post> <urn:done> false .\nA <${url}#post> <urn:done> true .\n`]);
  });
}
