// A local file names some books, documents on the Web their authors, and a real server has the rest, and much more.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Store } from 'oxigraph';
import { bagOf, rowOfBindings, rowsOfJson } from '../reference';
import { inFolder } from '../support/command';
import { times } from '../support/mockEndpoint';
import { closeServers, listen, TURTLE } from '../support/servers';
import { engine } from '../support/tinyWeb';
import { hasFragments, hasVirtuoso, ROW_CAP, startFragments, startVirtuoso } from './realServers';

const P = 'PREFIX : <urn:x:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n';
const REMOTE = `${P}${times(2000, at => `:b${at} :title "Title ${at}"${at % 2 ? '^^xsd:string' : ''} ; :pages ${at} .`)}
  :b1 :sold [ :in [ :name "Shop" ] ], [ :in [ :name "Stall" ] ] .`;
/** Virtuoso finds each of these objects with any of the others. */
const ONES = ':yes :is true ; :n "N" . :one :is 1 . :decimal :is 1.0 .';
/** More blank nodes than one answer can hold. */
const SHELVES = times(3 * ROW_CAP, at => `:b${at} :on [ :shelf ${at % 7} ] .`);
const review = at => `${P}<#it> :of :b${at} ; :quotes "Title ${at}" .`;

if (!hasVirtuoso || !hasFragments) {
  process.stderr.write('Skipped: the tests with Virtuoso or @ldf/server, which .ci/run installs.\n');
}

/** Compares the rows with Oxigraph's over all the data, and gives the requests that went to the server. */
async function requestsFor(count, pattern, seeds, context = {}) {
  const web = await listen(({ url }, response) => response.writeHead(200, TURTLE).end(review(url.slice(1))));
  const list = P + times(count, at => `:me :wrote <${web.url}${at}#it> .`);
  const store = new Store();
  [REMOTE, list].forEach(text => store.load(text, { format: 'text/turtle' }));
  times(count, at => store.load(review(at), { format: 'text/turtle', base_iri: web.url + at }));
  const query = `${P}SELECT ?r ?x { :me :wrote ?r . ${pattern} }`;
  const expected = rowsOfJson(store.query(query.replace(/SERVICE (?:SILENT )?<\S+>/u, ''), { results_format: 'json' }));
  let report;
  const rows = await inFolder(async folder => {
    writeFileSync(path.join(folder, 'mine.ttl'), list);
    const sources = [{ type: 'local', value: folder }, ...seeds];
    return (await engine.queryBindings(query, { sources, onReport: final => (report = final), ...context })).toArray();
  });
  expect(expected.length).toBeGreaterThan(0);
  expect(bagOf(rows.map(rowOfBindings))).toEqual(bagOf(expected));
  expect(report.failures.filter(({ url }) => !url.includes('/genid/'))).toEqual([]);
  return report.requests - web.paths.length;
}

const JOINS = ['?r :of ?b . ?b :title ?x', '?r :quotes ?t . ?b :title ?t ; :pages ?x', '?r :of/:sold/:in/:name ?x'];
afterEach(closeServers);

(hasVirtuoso ? describe : describe.skip)('Virtuoso', () => {
  let server;
  beforeAll(async () => (server = await startVirtuoso(`${REMOTE}\n${ONES}\n${SHELVES}`)));
  afterAll(() => server?.stop());

  test.each(JOINS)('is recognized, and answers the demands of %s', async pattern => {
    expect(await requestsFor(3, pattern, [server.url], { focus: true })).toBeLessThan(20);
    expect(await requestsFor(3 * ROW_CAP, pattern, [`sparql@${server.url}`], { focus: true })).toBeLessThan(
      3 * ROW_CAP,
    );
  });

  test.each([
    '?r :of ?b SERVICE <URL> { ?b :title ?x }',
    '?r :quotes ?t SERVICE SILENT <URL> { ?b :title ?t ; :pages ?x }',
    '?r :of ?b SERVICE <URL> { { ?b :title ?x } UNION { ?b :pages ?x } }',
    '?r :of :b0 SERVICE <URL> { ?x :title "Title 2" . ?y :title "Title 3"^^xsd:string }',
  ])('answers %s', async pattern => {
    expect(await requestsFor(3 * ROW_CAP, pattern.replace('URL', server.url), [])).toBeLessThan(3 * ROW_CAP);
  });

  test.each([false, true])('gives the terms that it has stored, with focus: %s', async focus => {
    const values = async pattern => {
      const rows = await engine.queryBindings(`${P}SELECT ?x { ${pattern} }`, {
        sources: [`sparql@${server.url}`],
        focus,
      });
      return (await rows.toArray()).map(row => row.get('x').value).sort();
    };
    expect(await values('?x :is true')).toEqual(['urn:x:yes']);
    expect(await values('?x :is 1')).toEqual(['urn:x:one']);
    expect(await values('?x :is 1.0')).toEqual(['urn:x:decimal']);
    expect(await values('?s :is true, ?x')).toEqual(['true']);
    expect(await values(':one :is ?v . ?x :is ?v')).toEqual(['urn:x:one']);
  });

  test.each([
    ['* { ?b :title ?t }', 2000, 60],
    ['* { ?b :on ?place . ?place :shelf ?n }', 3 * ROW_CAP, 12],
    ['* { ?s ?p ?o } LIMIT 3', 3, 1],
    ['* { ?s ?p ?o FILTER(?s IN (:b1500, :b1501)) }', 4, 1],
    ['* { :b1500 ?p ?o VALUES ?p { :title :none } }', 1, 1],
    ['* { ?b :title ?t FILTER(?t = "Title 8" || ?t = "Title 9") }', 2, 2],
    ['* { ?b :pages ?n FILTER(?n IN (7, 8.0)) }', 2, 1],
    ['* { ?x :is ?n FILTER(?n = 1) }', 2, 1],
    [`* { ?b :pages ?n VALUES ?b { ${times(150, at => `:b${at}`)} } }`, 150, 6],
    ['* { GRAPH ?g { :b1 :pages ?n } FILTER(?g = <urn:data>) }', 1, 1],
    ['* { GRAPH ?g { :b1 :sold/:in/:name ?n } }', 2, 1],
    ['* { GRAPH <urn:data> { } }', 1, 1],
    ['* FROM <urn:data> { :b1 :pages ?n }', 1, 1],
    ['* FROM <urn:other> { :b1 :pages ?n }', 0, 1],
    ['* FROM NAMED <urn:data> { GRAPH ?g { ?b :pages 7 } }', 1, 1],
  ])('as a seed, answers query %# whole', async (query, count, requests) => {
    let report;
    const context = { sources: [`sparql@${server.url}`], follow: ['none'], onReport: final => (report = final) };
    expect(await (await engine.queryBindings(`${P}SELECT ${query}`, context)).toArray()).toHaveLength(count);
    expect(report.failures).toEqual([]);
    expect(report.requests).toBeLessThanOrEqual(requests);
  });

  test.each(['{ GRAPH ?g { :b1 :sold/:in/:name ?n } }', 'FROM <urn:data> { :b1 :sold/:in/:name ?n }'])(
    'follows blank nodes under focus, for SELECT * %s',
    async query => {
      const rows = await engine.queryBindings(`${P}SELECT * ${query}`, {
        sources: [`sparql@${server.url}`],
        focus: true,
      });
      expect((await rows.toArray()).map(row => row.get('n').value).sort()).toEqual(['Shop', 'Stall']);
    },
  );

  test('tells of its reason to refuse', async () => {
    const rows = await engine.queryBindings(`SELECT * { SERVICE <${server.url}> { ?s ?p ?o FILTER(<urn:none>(?o)) } }`);
    await expect(rows.toArray()).rejects.toThrow(/Virtuoso \w+ Error/u);
  });
});

(hasFragments ? describe : describe.skip)('@ldf/server', () => {
  let server;
  beforeAll(async () => (server = await startFragments(REMOTE)));
  afterAll(() => server?.stop());

  test.each(JOINS)('is recognized, and answers the demands of %s', async pattern => {
    expect(await requestsFor(3, pattern, [server.url], { focus: true })).toBeLessThan(20);
    expect(await requestsFor(30, pattern, [`qpf@${server.url}`], { focus: true })).toBeLessThan(4 * 30);
  });

  test('gives all its triples, and none of its own', async () => {
    const rows = await engine.queryBindings('SELECT (COUNT(*) AS ?n) { ?s ?p ?o }', {
      sources: [server.url],
      follow: ['none'],
    });
    expect((await rows.toArray())[0].get('n').value).toBe('4006');
  });
});
