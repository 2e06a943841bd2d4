// Athens links to Attica, but Attica not to Athens. Here Nomisma.org says in VoID who can tell.
import { documentsWeb, folderWeb, serveWeb } from '@mapless/web';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { defaultGraph, Store } from 'oxigraph';
import { extract } from 'tar';
import { rowsOfJson } from '../reference';
import { hasVirtuoso, startVirtuoso } from '../sources/realServers';
import { mapless } from '../support/command';
import { withWellKnown } from '../support/publishedFolder';
import { missingShared, sharedPath } from '../support/shared';

const ARCHIVE = 'data/nomisma.tar.gz';
const SITE = 'http://nomisma.org/';
const QUERY = `PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
  SELECT ?mint { ?mint skos:broader <${SITE}id/attica> ; a <${SITE}ontology#Mint> } ORDER BY ?mint`;
const MINTS = ['athens', 'eleusis', 'oropus', 'salamis_attica'].map(name => `${SITE}id/${name}`);

if (!sharedPath(ARCHIVE)) {
  process.stderr.write(`Skipping Nomisma's published index: ${missingShared(ARCHIVE)}\n`);
} else if (!hasVirtuoso) {
  process.stderr.write('Skipped: the test of VoID with Virtuoso, which .ci/run installs.\n');
}

(sharedPath(ARCHIVE) ? describe : describe.skip)('an engine without a cache finds the four mints of Attica', () => {
  let folder, documents;
  const servers = [];

  async function serve(web) {
    servers.push(await serveWeb(web));
    return servers.at(-1);
  }

  async function mintsAt({ proxy, requests }) {
    requests.length = 0;
    const { stdout } = await mapless('--focus', '--follow', '+void', '--strict', '--proxy', proxy, '-t', 'json', QUERY);
    return rowsOfJson(stdout).map(({ mint }) => mint.value);
  }

  beforeAll(() => {
    folder = mkdtempSync(path.join(tmpdir(), 'mapless-nomisma-'));
    extract({ file: sharedPath(ARCHIVE), cwd: folder, sync: true });
    documents = folderWeb(folder, { base: SITE });
  }, 300_000);

  afterAll(async () => {
    await Promise.all(servers.map(server => server.close()));
    rmSync(folder, { recursive: true });
  });

  test('by the shards of all documents, in under 20 requests and 200 kB of index', async () => {
    const [cache, published] = ['cache', 'published/.well-known'].map(name => path.join(folder, name));
    const web = withWellKnown(documents, published);
    const server = await serve(web);
    await mapless('cache', 'fill', `${SITE}id/`, '--within', `${SITE}id/`, '--cache', cache, '--proxy', server.proxy);
    const { stdout } = await mapless('cache', 'export', '--cache', cache, '--folder', published);
    expect(stdout).toMatch(/for 20,?\d{3} documents/u);

    expect(await mintsAt(server)).toEqual(MINTS);
    expect(server.requests.length).toBeLessThan(20);
    // The description, one shard, and the list of documents whose links are not known exactly.
    expect(web.read.files).toBe(3);
    expect(web.read.bytes).toBeLessThan(200_000);
  }, 600_000);

  (hasVirtuoso ? describe : describe.skip)('with Virtuoso', () => {
    test('by the endpoint that the description names', async () => {
      // It holds the documents of all mints, which is quicker to load than the whole site.
      const store = new Store();
      for (const name of readdirSync(path.join(folder, 'id')).filter(each => each.endsWith('.rdf'))) {
        const text = readFileSync(path.join(folder, 'id', name), 'utf8');
        // Two of them have a malformed IRI.
        if (text.includes('<nmo:Mint ') && !/^(?:celenderis|coropissus)\./u.test(name)) {
          store.load(text, { format: 'application/rdf+xml', base_iri: SITE });
        }
      }
      expect(store.size).toBeGreaterThan(50_000);
      const virtuoso = await startVirtuoso(
        store.dump({ format: 'application/n-triples', from_graph_name: defaultGraph() }),
      );
      servers.push({ close: virtuoso.stop });
      const description = `PREFIX void: <http://rdfs.org/ns/void#>
      <#nomisma> a void:Dataset ; void:uriSpace "${SITE}id/" ; void:sparqlEndpoint <${SITE}query> .`;
      // The requests go through the proxy, so that no request can leave the machine. It hands the queries to Virtuoso.
      async function relay({ url, method, headers: { accept, 'content-type': type }, body }) {
        const headers = { accept, ...(type && { 'content-type': type }) };
        const response = await fetch(virtuoso.url + new URL(url).search, { method, headers, body: body || undefined });
        return { status: response.status, type: response.headers.get('content-type'), body: await response.text() };
      }
      const described = documentsWeb({ [`${SITE}.well-known/void`]: description });
      const server = await serve({
        lookUp: request =>
          request.url.startsWith(`${SITE}query`)
            ? relay(request)
            : (described.lookUp(request) ?? documents.lookUp(request)),
      });

      expect(await mintsAt(server)).toEqual(MINTS);
      expect(server.requests.length).toBeLessThan(20);
    }, 600_000);
  });
});
