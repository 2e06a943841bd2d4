// A third party's type of source and asynchronous answerer, and engines that lack a type of source or a link rule.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, it } from 'node:test';
import { Store } from 'oxigraph';
import { exampleWith } from '../manual/examples';
import { listen } from '../support/servers';
import { servePeople } from './people';
import { install, node, plainProject, thirdPartyPackage } from './projects';

const RESULTS = 'application/sparql-results+json';

/** A table, an index of who knows Bob, and an endpoint that the index names. */
async function servePublisher(people: string): Promise<string> {
  const store = new Store();
  store.load('<urn:dan> <knows> <b> ; <name> "Dan" .', { format: 'text/turtle', base_iri: people });
  const { url } = await listen((request, response) => {
    const { pathname, searchParams } = new URL(request.url!, url);
    const send = (type: string, body: unknown): unknown => response.writeHead(200, { 'content-type': type }).end(body);
    if (pathname === '/ages.csv') {
      send('text/csv', `id,${people}age\r\n${people}a,36\r\n${people}c,7\r\n`);
    } else if (pathname === '/sparql') {
      send(RESULTS, store.query(searchParams.get('query')!, { results_format: RESULTS }));
    } else if (searchParams.get('to') === `${people}b`) {
      send('application/json', JSON.stringify({ documents: [`${people}ann`], endpoints: [`${url}sparql`] }));
    } else {
      response.writeHead(404).end();
    }
  });
  return url;
}

export function sources(): void {
  let [folder, people, publisher] = ['', '', ''];
  const save = (name: string, config: object): void => writeFileSync(path.join(folder, name), JSON.stringify(config));
  const fromManual = (text: string): object => JSON.parse(exampleWith('docs/configuration.md', text));
  const names = async (config: string, where: string, ...args: string[]): Promise<string> => {
    const query = `BASE <${people}> SELECT ?name { ${where} . ?x <name> ?name } ORDER BY ?name`;
    const csv = await node(folder, 'node_modules/.bin/mapless', '--config', config, '-t', 'csv', ...args, query);
    return csv.trim().split('\r\n').slice(1).join();
  };

  before(async () => {
    folder = await plainProject();
    people = (await servePeople()).url;
    publisher = await servePublisher(people);
    const tarballs = await Promise.all(['source-csv', 'index-answerer'].map(thirdPartyPackage));
    await install(folder, '--ignore-scripts', ...tarballs);
    save('added.json', {
      import: 'mcqs:config/config-default.json',
      '@id': 'urn:comunica:default:Runner',
      '@type': 'Runner',
      actors: [
        { '@type': 'ActorIdentifySourceCsv', strategy: 'csv' },
        { '@type': 'ActorExtractLinksIndex', strategy: 'index', index: `${publisher}index` },
      ],
    });
  });

  void it('reads csv@URL, whose triples lead on to the Web', async () => {
    const table = `csv@${publisher}ages.csv`;
    assert.equal(await names('added.json', '?x <age> ?age', table), 'Ada,Cy');
    await assert.rejects(names('added.json', '?x <age> ?age', `csv@${publisher}none.csv`), /none\.csv \(.*404/u);
  });

  void it('finds backlinks in the document and the endpoint that an index names', async () => {
    const withIndex = ['--focus', '--follow', '+index'];
    assert.equal(await names('added.json', '?x <knows> <b>', '--focus'), '');
    assert.equal(await names('added.json', '?x <knows> <b>', ...withIndex), 'Ann,Dan');
    await assert.rejects(names('added.json', '?x <knows> <c>', ...withIndex), /link rule index failed in ask: .*404/u);
  });

  void it('drops a type of source', async () => {
    save('no-endpoints.json', fromManual('identify-source/actors/local.json'));
    assert.equal(await names('no-endpoints.json', '<a> <knows> ?x'), 'Bob');
    await assert.rejects(
      names('no-endpoints.json', '<a> <knows> ?x', `sparql@${publisher}sparql`),
      /The source sparql@\S+ has an unknown type\. This engine has: file, local\./u,
    );
  });

  void it('drops a default link rule', async () => {
    const config = fromManual('extract-links/actors/containers.json');
    save('no-paging.json', config);
    assert.equal(await names('no-paging.json', '<a> <knows> ?x'), 'Bob');
    const lacksPaging = /--follow has no "paging"\. This engine has: containers, match\.\n/u;
    await assert.rejects(names('no-paging.json', '<a> <knows> ?x', '--follow', '+paging'), lacksPaging);

    save('no-defaults.json', { import: (config as { import: string[] }).import });
    await assert.rejects(names('no-defaults.json', '<a> <knows> ?x'), /no "paging".* has to set "follow" in the/u);
  });
}
