// Configurations that were written for the first release. The JSON files beside this one must not be changed.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { QueryEngineFactory } from '@mapless/query-sparql';
import { Parser, Store } from 'n3';
import { inFolder } from '../support/command';
import { MockEndpoint } from '../support/mockEndpoint';
import { BASE } from '../support/tinyWeb';
import { WritableWeb } from '../update/WritableWeb';

const says = value => `<urn:s> <urn:says> "${value}" .`;
const DOCUMENTS = {
  // Only Mapless's own grammar reads on after a malformed IRI.
  turtle: `<a b> <urn:says> "bad" . ${says('turtle')}`,
  n3: { type: 'text/n3', body: says('n3') },
  'json-ld': { type: 'application/ld+json', body: '{ "urn:says": "json-ld" }' },
  'rdf-xml': {
    type: 'application/rdf+xml',
    body: '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description><says xmlns="urn:">rdf-xml</says></r:Description></r:RDF>',
  },
  rdfa: { type: 'text/html', body: '<p about="#it" property="urn:says">rdfa</p>' },
};

describe.each(['single-files.json', 'own-traverse-actor.json'])('%s', name => {
  let engine;
  beforeAll(async () => {
    engine = await new QueryEngineFactory().create({ configPath: path.join(__dirname, name) });
  }, 180_000);

  async function said(sources) {
    const context = new MockEndpoint(says('sparql'), DOCUMENTS).context({ sources });
    const rows = await (await engine.queryBindings('SELECT ?o { ?s <urn:says> ?o }', context)).toArray();
    return rows.map(row => row.get('o').value).sort();
  }

  test('reads every format', async () => {
    expect(await said(Object.keys(DOCUMENTS))).toEqual(Object.keys(DOCUMENTS).sort());
  });

  test('reads an endpoint, a store, a string and a folder', () =>
    inFolder(async folder => {
      writeFileSync(path.join(folder, 'a.ttl'), says('local'));
      const sources = [
        `sparql@${BASE}sparql`,
        new Store(new Parser().parse(says('rdfjs'))),
        { type: 'serialized', value: says('serialized'), mediaType: 'text/turtle', baseIRI: BASE },
        { type: 'local', value: folder },
      ];
      expect(await said(sources)).toEqual(['local', 'rdfjs', 'serialized', 'sparql']);
    }));

  test('knows fragments', async () => {
    await expect(said([`tpf@${BASE}n3`])).rejects.toThrow('Not a fragments interface');
  });

  test('writes', async () => {
    const web = new WritableWeb({ ann: '<ann> <age> 30 .' });
    await engine.queryVoid('INSERT DATA { <ann> <likes> <tea> }', web.context());
    expect(web.state).toEqual({ ann: 'ann age 30, ann likes tea' });
  });
});
