// A third party's store for the metadata cache, wired by JSON alone.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { servePeople } from './people';
import { FIXTURES, install, node, plainProject, thirdPartyPackage } from './projects';

export function cacheStore(): void {
  void it('is filled, asked, shown, pruned and cleared', async () => {
    const folder = await plainProject();
    await install(folder, '--ignore-scripts', await thirdPartyPackage('cache-store'));
    cpSync(path.join(FIXTURES, 'cache-store.json'), path.join(folder, 'cache-store.json'));
    const { url } = await servePeople();
    const command = ['node_modules/.bin/mapless'];
    const where = ['--cache', 'json://stats.json'];
    const mapless = (...args: string[]): Promise<string> =>
      node(folder, ...command, ...args, ...where, '--config', 'cache-store.json');

    assert.match(await mapless('cache', 'fill', `${url}ann`, '--no-robots'), /^Read 4 documents/u);
    assert.match(await mapless('cache', 'show'), /Documents: +4\n/u);
    const backlinks = `SELECT ?who { ?who <${url}knows> <${url}b> } ORDER BY ?who`;
    assert.equal(await mapless('--focus', '--cache-seeds', '-t', 'csv', backlinks), `who\r\n${url}a\r\n${url}ann\r\n`);
    assert.equal(await mapless('cache', 'prune', '--within', `${url}b`), 'Removed 1 of 4 entries.\n');
    assert.equal(await mapless('cache', 'clear'), 'Removed 3 of 3 entries.\n');
    await assert.rejects(node(folder, ...command, 'cache', 'show', ...where), /has no "json". This engine has: lmdb/u);
  });
}
