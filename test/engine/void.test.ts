// The link rule `void`: backlinks from the endpoint or the index that a publisher names.
import { HOOKS } from '@mapless/model/internal';
import { documentsWeb, webFetch } from '@mapless/web';
import { MockEndpoint, times } from '../support/mockEndpoint';
import { INDEXED, shardsOf, singleFileOf } from '../support/publishedIndex';
import { closeServers, listen, TURTLE } from '../support/servers';
import { INNER, StubbedWeb } from '../support/StubbedWeb';
import { BASE, engine, short, TinyWeb } from '../support/tinyWeb';

const VOID = 'PREFIX void: <http://rdfs.org/ns/void#> PREFIX foaf: <http://xmlns.com/foaf/0.1/>\n';
const WELL_KNOWN = '.well-known/void';
const ON = { focus: true, follow: ['+void'] };
const COINS = 'SELECT ?c { ?c <mint> <a> }';
const BOTH = [{ c: 'c1' }, { c: 'c2' }];
const SITE = {
  a: '<a> <name> "A" .',
  c1: '<c1> a <Coin> ; <mint> <a> .',
  c2: '<c2> a <Token> ; <mint> <a> .',
  c3: '<c3> a <Coin> ; <mint> <b> ; <foundAt> <a> .',
};
const WITH_ENDPOINT = `${VOID} <#set> a void:Dataset ; void:sparqlEndpoint </sparql> .`;
const DATA = `<c1> <mint> <a> . <c2> <mint> <a> . ${times(300, at => `<x${at}> <mint> <other> .`)}`;

const withoutShards = ({ requests }) => requests.filter(url => !url.endsWith('.json')).sort();
const failuresOf = ({ report }) => report.failures.map(({ url, reason }) => `${short(url)}: ${reason}`);

afterEach(closeServers);

describe('an endpoint', () => {
  test.each([
    ["of the document's dataset", { a: `${VOID} <> void:inDataset <about#set> .`, about: WITH_ENDPOINT }, 4],
    ['in /.well-known/void', { a: '<> <name> "A" .', [WELL_KNOWN]: WITH_ENDPOINT }, 4],
    ['in /.well-known/void, for a resource without a document', { [WELL_KNOWN]: WITH_ENDPOINT }, 4],
    ["that the resource's document names", { a: `${VOID} <a> void:inDataset [ void:sparqlEndpoint <sparql> ] .` }, 3],
    [
      'of the document that the resource redirects to',
      { a: { redirect: 'data/a' }, 'data/a': `${VOID} <> void:inDataset </about#set> .`, about: WITH_ENDPOINT },
      5,
    ],
    [
      'of a dataset that has this one as a subset',
      { a: `${VOID} <a> void:inDataset <about#part> .`, about: `${WITH_ENDPOINT} <#set> void:subset <#part> .` },
      4,
    ],
    [
      'in /.well-known/void, where the named dataset has none',
      {
        a: `${VOID} <a> void:inDataset <about#set> .`,
        about: `${VOID} <#set> a void:Dataset .`,
        [WELL_KNOWN]: WITH_ENDPOINT,
      },
      5,
    ],
    [
      'of the dataset that /.well-known/void refers to',
      { a: '', [WELL_KNOWN]: `${VOID} <> foaf:primaryTopic </about#set> .`, about: WITH_ENDPOINT },
      5,
    ],
  ])('%s gives the backlinks', async (_, documents, requests) => {
    const endpoint = new MockEndpoint(DATA, documents, { cap: 100 });
    expect(await endpoint.select(COINS, ON)).toEqual(BOTH);
    expect(endpoint.web.report).toMatchObject({
      requests,
      openPatterns: [`?c <${BASE}mint> <${BASE}a>`],
      answered: [{ pattern: `?c <${BASE}mint> <${BASE}a>`, by: `${BASE}sparql` }],
    });
  });

  test.each([
    ['a linkset leads to', '[] void:objectsTarget <#theirs> .'],
    ['is not the topic', '<> foaf:topic <#set> .'],
    ['has the resources of another host', '<#theirs> void:uriSpace "http://other.test/" .'],
    ['has other resources of this host', `<#theirs> void:uriSpace "${BASE}b" . <#set> void:uriSpace "${BASE}a" .`],
  ])('is not asked if its dataset is one that %s', async (_, more) => {
    const description = `${WITH_ENDPOINT} <#theirs> void:sparqlEndpoint </their/sparql> . ${more}`;
    const endpoint = new MockEndpoint(DATA, { a: '', [WELL_KNOWN]: description });
    expect(await endpoint.select(COINS, ON)).toEqual(BOTH);
    expect(endpoint.web.report.answered.map(({ by }) => short(by))).toEqual(['sparql']);
  });

  test('is asked about a subject only if that has no document, so that no blank node counts twice', async () => {
    const [c1, c2] = ['<c1>', '<urn:c2>'].map(coin => `${coin} <mint> <a> ; <side> [ <shows> "owl" ] .`);
    const endpoint = new MockEndpoint(c1 + c2, { a: '', c1, [WELL_KNOWN]: WITH_ENDPOINT });
    const rows = await endpoint.select('SELECT ?c { ?c <mint> <a> ; <side> [ <shows> "owl" ] }', ON);
    expect(rows).toEqual([{ c: 'c1' }, { c: 'urn:c2' }]);
    expect(endpoint.queries.filter(query => query.includes(`${BASE}c1`))).toEqual([]);
  });

  test('that is a seed too is asked as a seed only', async () => {
    const endpoint = new MockEndpoint(DATA, { a: '', [WELL_KNOWN]: WITH_ENDPOINT });
    expect(await endpoint.select(COINS, { ...ON, sources: [`sparql@${BASE}sparql`] })).toEqual(BOTH);
    expect(endpoint.queries).toHaveLength(2);
  });

  test('that fails is a warning, and gets no credit, while the index beside it answers', async () => {
    const files = shardsOf(SITE);
    files[WELL_KNOWN] += '<#dataset> void:sparqlEndpoint </sparql> .';
    const answers = query => query.includes('mint') && new Response('Broken', { status: 500 });
    const endpoint = new MockEndpoint(DATA, { ...SITE, ...files }, { answers });
    expect(await endpoint.select(COINS, ON)).toEqual(BOTH);
    expect(failuresOf(endpoint.web)).toEqual(['sparql: 500: Broken']);
    expect(endpoint.web.report.answered.map(({ by }) => short(by))).toEqual([WELL_KNOWN]);
  });
});

describe.each([
  ['in shards', shardsOf],
  ['in one file', (documents, path = WELL_KNOWN) => ({ [path]: singleFileOf(documents) })],
])('an index %s', (_, publish) => {
  const published = () => new TinyWeb({ ...SITE, ...publish(SITE) });

  test('names the documents with the link, and the report and the notice say who answered', async () => {
    const [web, onNotice] = [published(), jest.fn()];
    expect(await web.select(COINS, { ...ON, onNotice })).toEqual(BOTH);
    expect(withoutShards(web)).toEqual([WELL_KNOWN, 'a', 'c1', 'c2']);
    expect(web.requests.length).toBeLessThanOrEqual(5);
    expect(web.report.answered).toEqual([
      { pattern: web.report.openPatterns[0], by: BASE + WELL_KNOWN, date: INDEXED },
    ]);
    expect(short(onNotice.mock.calls[0][0])).toContain(`are unknown to ${WELL_KNOWN} (of ${INDEXED})`);
  });

  test.each([
    ['?c <mint> <a> ; a <Coin>', {}, ['c1']],
    ['?c <mint> <a> ; a <Coin>', { prune: false }, ['c1', 'c2']],
    ['?c ?p <a>', {}, ['c1', 'c2', 'c3']],
    ['?c <mint> <a>', { entailment: 'rdfs' }, ['c1', 'c2', 'c3']],
    ['?c a <Coin>', {}, ['c1', 'c3']],
    ['?c <mint> <a>', { exclude: [`${BASE}c2`] }, ['c1']],
  ])('for %s with %j leads to %j', async (where, context, documents) => {
    const web = published();
    await web.select(`SELECT ?c { ${where} }`, { ...ON, ...context });
    expect(web.requests.filter(url => /^c\d/u.test(url)).sort()).toEqual(documents);
  });

  test('does not rule out a document by classes that another document can give', async () => {
    const site = { a: '', list: '<c1> <mint> <a> .', c1: '<c1> a <Coin> .' };
    const web = new TinyWeb({ ...site, ...publish(site) });
    expect(await web.select('SELECT ?c { ?c <mint> <a> ; a <Coin> }', ON)).toEqual([{ c: 'c1' }]);
  });

  test('is found by void:inDataset, and then /.well-known/void is not requested', async () => {
    const a = `${VOID} <a> void:inDataset <index/void.ttl#dataset> .`;
    const web = new TinyWeb({ ...SITE, a, ...publish(SITE, 'index/void.ttl') });
    expect(await web.select(COINS, ON)).toEqual(BOTH);
    expect(withoutShards(web)).toEqual(['a', 'c1', 'c2', 'index/void.ttl']);
  });

  test('that is out of date gives no row that the documents lack', async () => {
    const web = new TinyWeb({ ...SITE, ...publish(SITE), c2: '<c2> <mint> <b> .' });
    expect(await web.select(COINS, ON)).toEqual([{ c: 'c1' }]);
  });

  test('leaves a pattern open, so an update that depends on its absence is held back', async () => {
    const update = where =>
      engine.update(
        `DELETE { <a> <name> ?n } WHERE { <a> <name> ?n ${where} }`,
        published().context({ ...ON, dryRun: true }),
      );
    await expect(update('FILTER NOT EXISTS { ?c <lostAt> <a> }')).rejects.toThrow('--focus can miss matches');
    expect((await update('. ?c <mint> <a>')).changes).toMatchObject([
      { url: `${BASE}a`, deleted: [expect.any(String)] },
    ]);
  });
});

describe('/.well-known/void', () => {
  const CHAIN = { a: '<a> <next> <b> .', b: '' };
  const TWO_DEMANDS = 'SELECT * { <a> <next> ?b { ?c <mint> <a> } UNION { ?d <mint> ?b } }';

  test.each([
    ['a 404', { status: 404 }],
    ['a 401', { status: 401 }],
    ['a page', { type: 'text/html', body: '<h1>Not here</h1>' }],
    ['a page that cannot be parsed', { type: 'application/xhtml+xml', body: '<h1>Not here' }],
    [
      'a description that names only dumps',
      `${VOID} <#set> void:dataDump </dump> ; void:propertyPartition [ void:property </mint> ] .`,
    ],
  ])('is requested once, and %s is no failure', async (_, answer) => {
    const web = new TinyWeb({ ...CHAIN, [WELL_KNOWN]: answer });
    expect(await web.select(TWO_DEMANDS, ON)).toEqual([]);
    expect([...new Set(web.requests)].sort()).toEqual([WELL_KNOWN, 'a', 'b']);
    // As for any page without data, the server is asked once more for RDF alone.
    expect(web.requests.length).toBeLessThanOrEqual(answer.type ? 4 : 3);
    expect(web.report.failures).toEqual([]);
  });

  test.each([
    ['without a demand for backlinks', 'SELECT * { <a> <next> ?b }', ON],
    ['without focus', TWO_DEMANDS, { follow: ['+void'] }],
    ['under --exclude', TWO_DEMANDS, { ...ON, exclude: [`${BASE}.well-known/`] }],
    [
      'for a resource outside --within',
      TWO_DEMANDS,
      { ...ON, sources: [{ value: '', mediaType: 'text/turtle' }], within: ['http://other.test/'] },
    ],
  ])('is not requested %s', async (_, query, context) => {
    const web = new TinyWeb(CHAIN);
    await web.select(query, context);
    expect(web.requests).not.toContain(WELL_KNOWN);
    expect(web.report.failures).toEqual([]);
  });
});

describe('what cannot be used is one warning, and fails only a strict query', () => {
  const files = shardsOf(SITE, WELL_KNOWN, Infinity);
  const shard = Object.keys(files)[1];
  const edited = (from, to) => ({ [WELL_KNOWN]: files[WELL_KNOWN].replace(from, to) });

  test.each([
    [
      edited('version 1', 'version 2'),
      'Its index has the format 2, and this release of Mapless reads only the format 1',
    ],
    [edited('version 1', 'version "one"'), 'no valid mapless:version'],
    [edited(/<void-\w+\/>/u, '<file:///etc/>'), 'no mapless:folder that is an HTTP URL'],
    [edited('starts ""', 'starts "b a"'), 'no mapless:starts that lists keys in ascending order'],
    [{ [WELL_KNOWN]: { status: 502 } }, `${WELL_KNOWN}: 502`],
    [{ [WELL_KNOWN]: '<broken' }, `${WELL_KNOWN}: `],
    [
      { [WELL_KNOWN]: `${VOID} [] void:sparqlEndpoint <file:///etc/passwd> .` },
      'Its void:sparqlEndpoint is not an HTTP URL',
    ],
    [{ [WELL_KNOWN]: singleFileOf(SITE).replace(/(?<=index ")/u, '!') }, 'is not a list of records'],
    [{ [WELL_KNOWN]: '', a: `${VOID} <a> void:inDataset <gone#set> .` }, 'gone: 404'],
    [{ [shard]: { status: 404 } }, `${shard}: 404`],
    [{ [shard]: { type: 'text/html', body: '<h1>Moved</h1>' } }, 'it is not JSON'],
    [{ [shard]: { type: 'application/json', body: '{"prefix":"","backlinks":{"k":[[1]]}}' } }, 'missing or malformed'],
  ])('%#', async (changes, reason) => {
    const web = new TinyWeb({ ...SITE, ...files, ...changes });
    const query = 'SELECT ?n { <a> ?p ?n OPTIONAL { ?c <mint> <a> } OPTIONAL { ?d <foundAt> <a> } }';
    expect(await web.select(query, ON)).toHaveLength(1);
    expect(failuresOf(web)).toEqual([expect.stringContaining(reason)]);
    expect(web.report.answered).toBeUndefined();
    await expect(web.select(query, { ...ON, strict: true })).rejects.toThrow(' failed: ');
  });

  test('but a newer version beside the known one is passed over', async () => {
    const web = new TinyWeb({ ...SITE, ...files, ...edited('backlinks [', 'backlinks [ mapless:version 2 ], [') });
    expect(await web.select(COINS, { ...ON, strict: true })).toEqual(BOTH);
  });
});

describe('a public document leads to no private address', () => {
  const files = shardsOf(SITE, WELL_KNOWN, Infinity);
  const inner = { [`${INNER}c1`]: `<#it> <${BASE}mint> <${BASE}a> .` };

  test.each([
    ['description', { a: `${VOID} <a> void:inDataset <${INNER}void> .` }],
    ['endpoint', { [WELL_KNOWN]: `${VOID} [] void:sparqlEndpoint <${INNER}sparql> .` }],
    ['shard', { [WELL_KNOWN]: files[WELL_KNOWN].replace(/<void-\w+\/>/u, `<${INNER}>`) }],
    ['document of an index in shards', shardsOf(inner)],
    ['document of an index in one file', { [WELL_KNOWN]: singleFileOf(inner) }],
  ])('as a %s', async (_, answers) => {
    const [stubbed, web] = [new StubbedWeb({ a: '', ...answers }), new TinyWeb({})];
    await web.select(COINS, { ...ON, [HOOKS]: { wrapClient: () => stubbed.client } });
    expect(stubbed.urls.filter(url => url.startsWith(INNER))).toEqual([]);
    expect(failuresOf(web)).toEqual([expect.stringMatching(/^http:\/\/inner\.test\/.*: A private address/u)]);
  });
});

describe('a description, a shard and an endpoint get no credentials, and documents do', () => {
  const files = shardsOf(SITE, WELL_KNOWN, Infinity);
  files[WELL_KNOWN] += '<#dataset> void:sparqlEndpoint <http://user:secret@web.test/sparql> .';
  const DISCOVERED = [WELL_KNOWN, Object.keys(files)[1], 'sparql'];

  /** Gives the paths of the requests with credentials, and of those without. */
  async function requestsOf(context) {
    const [answer, paths] = [webFetch(documentsWeb({ ...SITE, ...files })), [[], []]];
    const fetch = (url, init) => {
      paths[init.headers.authorization ? 0 : 1].push(short(url).split('?')[0]);
      return answer(url, init);
    };
    expect(await new TinyWeb({}).select(COINS, { ...ON, fetch, ...context(fetch) })).toEqual(BOTH);
    return paths.map(list => list.sort());
  }
  const loggedIn = fetch => (url, init) =>
    fetch(url, { ...init, headers: { ...init.headers, authorization: 'DPoP x' } });

  test.each([
    ['httpAuth', () => ({ httpAuth: 'ann:secret' })],
    ['a password in a seed', () => ({ sources: ['http://ann:secret@web.test/a'] })],
    ['a login', fetch => ({ login: { fetch: loggedIn(fetch), origins: [BASE] } })],
    ['a login and kept documents', fetch => ({ login: { fetch: loggedIn(fetch), origins: [BASE] }, httpCache: true })],
    [
      "a caller's fetch that heeds credentials: 'omit'",
      fetch => ({ fetch: (url, init) => (init.credentials === 'omit' ? fetch : loggedIn(fetch))(url, init) }),
    ],
  ])('with %s', async (_, context) => {
    expect(await requestsOf(context)).toEqual([['a', 'c1', 'c2'], DISCOVERED]);
  });

  test('over a socket, after a redirect too', async () => {
    const withPassword = [];
    const { url, paths } = await listen((request, response) => {
      void (request.headers.authorization && withPassword.push(request.url));
      return request.url.includes(WELL_KNOWN)
        ? response.writeHead(302, { location: '/void.ttl' }).end()
        : response.writeHead(200, TURTLE).end();
    });
    await (await engine.queryBindings(COINS, { ...ON, baseIRI: url, httpAuth: 'ann:secret' })).toArray();
    expect([paths, withPassword]).toEqual([['/a', `/${WELL_KNOWN}`, '/void.ttl'], ['/a']]);
  });
});

test('without focus, a notice says that the rule does nothing', async () => {
  const onNotice = jest.fn();
  await new TinyWeb(SITE).select(COINS, { follow: ['+void'], onNotice });
  expect(onNotice.mock.calls[0][0]).toBe('The link rule void has no effect without --focus.');
});
