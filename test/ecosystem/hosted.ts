import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import type { Host } from './Host';
import { servePeople } from './people';

const ANSWERS: [string, string[]][] = [
  ['SELECT ?name { <ann> <knows> ?x . ?x <name> ?name }', ['Ada', 'Bob', 'Cy']],
  ['SELECT * { <ann> <knows> ?x . ?x <knows> ?y . ?y <name> ?z }', ['a b Bob']],
  ['SELECT ?city ?x { <ann> <knows> ?x OPTIONAL { ?x <home> [ <city> ?city ] } }', ['Gent a', 'b', 'c']],
  ['SELECT ?name { <ann> <knows>+/<name> ?name FILTER (STRLEN(?name) = 2) }', ['Cy']],
  ['SELECT ?g { <ann> <knows> ?x GRAPH ?g { ?x <name> "Bob" } }', ['b']],
  ['SELECT (COUNT(*) AS ?n) { <ann> <knows> ?x FILTER NOT EXISTS { ?x <knows> [] } }', ['2']],
  ['ASK { <ann> <knows> [ <name> "Cy" ] }', ['true']],
  ['CONSTRUCT { ?x <sees> ?y } { <ann> <knows> ?x . ?x <knows> ?y }', ['a sees b']],
];

/** What holds inside both generations of Comunica. */
export function hosted(start: () => Promise<Host>, mixed: { query: string; rows: string[] }): void {
  let host: Host;
  let url: string;
  let requests: string[];
  const from = (seed: string, more = {}): { baseIRI: string } => ({
    baseIRI: url,
    ...{ sources: [{ type: 'traverse', value: url + seed }], ...more },
  });
  after(() => host?.stop());

  void it('builds the engine', async () => {
    ({ url, requests } = await servePeople());
    host = await start();
    await host.ready;
  });

  for (const [query, rows] of ANSWERS) {
    void it(query, async () => {
      requests.length = 0;
      assert.deepEqual(await host.rows(query, from('ann')), rows);
      assert.equal(new Set(requests).size, requests.length);
    });
  }

  void it('takes the options, and fails when the seed does', async () => {
    assert.deepEqual(await host.rows(ANSWERS[0][0], from('ann', { follow: ['none'] })), []);
    await assert.rejects(host.rows(ANSWERS[0][0], from('ann', { priority: 'best' })), /has no "best"/u);
    await assert.rejects(host.rows('SELECT * { ?s ?p ?o }', from('gone')), /404/u);
  });

  void it('leaves other sources as they were', async () => {
    const context = { baseIRI: url, sources: [`${url}ann`, `${url}a`] };
    requests.length = 0;
    assert.deepEqual(await host.rows(ANSWERS[0][0], context), ['Ada']);
    assert.deepEqual(requests.toSorted(), ['a', 'ann']);
    for (const [query] of ANSWERS) {
      assert.deepEqual(await host.rows(query, context), await host.rows(query, context, true));
    }
  });

  void it('mixes a traversal with another source', async () => {
    const sources = [{ type: 'traverse', value: `${url}b` }, `${url}ann`];
    assert.deepEqual(await host.rows(mixed.query, from('', { sources })), mixed.rows);
  });

  for (const pattern of ['?a <next> ?b', '?a <next> ?b . ?b <name> ?c', '?a <next> ?b . ?b <next> ?c . ?c <name> ?d']) {
    void it(`meets a LIMIT on an endless Web, for ${pattern}`, async () => {
      ({ url, requests } = await servePeople());
      const rows = await host.rows(`SELECT * { ${pattern} } LIMIT 3`, from('n0', { maxDocuments: 1000 }));
      assert.equal(rows.length, 3);
      const early = requests.length;
      // A walk that went on would keep pace with this one, which is longer than it may be.
      const other = (await servePeople()).url;
      await host.rows('SELECT (COUNT(*) AS ?n) { ?a <next> ?b }', {
        ...from('', { sources: [{ type: 'traverse', value: `${other}n0` }], maxDocuments: 600 }),
        baseIRI: other,
      });
      assert.ok(requests.length < 500, `${early} requests for the rows, and ${requests.length} in all`);
    });
  }
}
