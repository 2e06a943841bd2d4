// `mapless cache export --folder`.
import { folderWeb, serveWeb } from '@mapless/web';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder, mapless } from '../support/command';
import { BASE, engine, rowOf, sorted } from '../support/tinyWeb';
import { singleFileOf } from '../support/publishedIndex';

/** Runs a test with a site in a folder, a cache beside it, and a function that adds documents to both. */
function withSite(use) {
  return inFolder(async folder => {
    const [site, cache, file] = ['site', 'cache', 'summaries.ttl'].map(name => path.join(folder, name));
    mkdirSync(site);
    async function add(documents) {
      Object.entries(documents).forEach(([name, text]) => writeFileSync(path.join(site, `${name}.ttl`), text));
      writeFileSync(file, singleFileOf(documents));
      await mapless('cache', 'import', file, '--cache', cache);
    }
    const exportTo = (name, ...args) =>
      mapless('cache', 'export', '--cache', cache, '--folder', path.join(site, name), ...args);
    await add({ tea: '<tea> <name> "Tea" .', ann: '<ann> <likes> <tea> .' });
    await use({ site, cache, add, exportTo });
  });
}

test('a further export is what a query then uses, and keeps only the shards of the one before it', () =>
  withSite(async ({ site, add, exportTo }) => {
    const published = path.join(site, '.well-known');
    const folders = [];
    for (const name of ['bob', 'cy', 'dan']) {
      await add({ [name]: `<${name}> <likes> <tea> .` });
      await exportTo('.well-known');
      writeFileSync(path.join(published, 'security.txt'), '');
      folders.push(/void-\w+/u.exec(readFileSync(path.join(published, 'void'), 'utf8'))[0]);
    }
    // An export that changes nothing removes nothing.
    await exportTo('.well-known');
    expect(readdirSync(published).sort()).toEqual(['security.txt', 'void', ...folders.slice(1).sort(), 'void.ttl']);

    const { proxy, close } = await serveWeb(folderWeb(site, { base: BASE }));
    try {
      const context = { focus: true, follow: ['+void'], baseIRI: BASE, proxy };
      const rows = await (await engine.queryBindings('SELECT ?fan { ?fan <likes> <tea> }', context)).toArray();
      expect(sorted(rows.map(rowOf)).map(({ fan }) => fan)).toEqual(['ann', 'bob', 'cy', 'dan']);
    } finally {
      await close();
    }
  }));

test('what cannot be done is refused with its cause, and nothing is lost', () =>
  withSite(async ({ site, cache, exportTo }) => {
    const refusal = words => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
    writeFileSync(path.join(site, 'void.ttl'), '# My own');
    expect(await exportTo('.')).toEqual(refusal('void.ttl is not from an earlier export, and would be lost'));
    expect(readFileSync(path.join(site, 'void.ttl'), 'utf8')).toBe('# My own');
    expect(await exportTo('tea.ttl')).toEqual(refusal('Cannot export to'));
    expect(await exportTo('index', '--within', 'http://other.test/')).toEqual(
      refusal('no document under http://other.test/'),
    );
    expect(readdirSync(site).sort()).toEqual(['ann.ttl', 'tea.ttl', 'void.ttl']);

    expect((await exportTo('index')).stdout).toMatch(/index\/void\.ttl, with 1 shard for 2 documents\.\n$/u);
    expect(await mapless('cache', 'import', path.join(site, 'index'), '--cache', cache)).toEqual(
      refusal('A query uses it with --focus --follow +void'),
    );
  }));
