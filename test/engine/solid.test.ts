import { QueryEngine } from '@mapless/query-sparql-solid';
import { documentsWeb, podsWeb, serveWeb, webFetch } from '@mapless/web';
import { podWorkloads } from '../bench/pods';
import { answerByDefinition, bagOf, rowOfBindings } from '../reference';
import { short, TinyWeb } from '../support/tinyWeb';

const PREFIXES = `BASE <http://web.test/> PREFIX solid: <http://www.w3.org/ns/solid/terms#>
  PREFIX pim: <http://www.w3.org/ns/pim/space#> PREFIX ldp: <http://www.w3.org/ns/ldp#>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX foaf: <http://xmlns.com/foaf/0.1/>
  PREFIX dc: <http://purl.org/dc/terms/>\n`;
const engine = new QueryEngine();

async function visited(documents, where = '?s <none> ?o', context = {}) {
  const web = new TinyWeb(Object.fromEntries(Object.entries(documents).map(([url, body]) => [url, PREFIXES + body])));
  await web.select(`SELECT * { ${where} }`, { sources: ['card'], follow: ['solid'], ...context });
  return web.requests.slice(1).sort().join(' ');
}

test('a WebID leads to every storage, its extended profiles and both type indexes', async () => {
  const documents = {
    card: `<card#me> pim:storage <a/>, <b/> ; rdfs:seeAlso <extended> ; pim:preferencesFile <prefs> ;
      solid:publicTypeIndex <public> ; foaf:knows <bob> .`,
    extended: '<card#me> pim:storage <c/> .',
    prefs: '<card#me> solid:privateTypeIndex <private> .',
    public: '[] solid:forClass <Post> ; solid:instanceContainer <posts/> .',
    private: '[] solid:forClass <Note> ; solid:instance <note> .',
    'a/': '<a/> ldp:contains <a/1> .',
    'a/1': '<a/1> rdfs:seeAlso <elsewhere> .',
  };
  expect(await visited(documents)).toBe('a/ a/1 b/ c/ extended note posts/ prefs private public');
});

test.each(['containers', 'solid', 'match', 'all'])('%s requests no member that is described as binary', async rule => {
  const card = '<card> ldp:contains <pdf>, <plain> . <pdf> dc:format "application/pdf" .';
  const context = { follow: [rule], within: ['http://web.test/'] };
  expect(await visited({ card }, '?s ?p ?o', context)).toBe('plain');
});

test.each([
  [{ sources: ['card#me'] }, 1],
  [{ sources: ['moved'] }, 1],
  [{}, 1],
  [{ sources: ['friend'] }, 0],
  [{ sources: ['card', 'pod/'] }, 0],
  [{ sources: ['card'], follow: ['containers', 'solid'] }, 0],
])('with %j, the hint at --follow solid comes %d times', async (context, count) => {
  const web = new TinyWeb({
    card: `${PREFIXES} <card#me> pim:storage <pod/> . <moved> pim:storage <pod/> .`,
    moved: { redirect: 'card', status: 303 },
    friend: '<> <knows> <card#me> .',
  });
  const notices = [];
  await web.select('SELECT * { ?s <knows> <card#me> }', { ...context, onNotice: text => notices.push(short(text)) });
  const hint = 'card names the Solid storage pod/. To search all of it, use --follow match,containers,paging,solid';
  expect(notices).toEqual(Array(count).fill(hint));
});

describe('a login', () => {
  const withToken = (input, init) => fetch(input, { ...init, headers: { ...init.headers, authorization: 'secret' } });

  test('goes to its origins only, also across redirects', async () => {
    const other = await serveWeb(documentsWeb({ linked: '<> <urn:p> 2 .', target: '<> <urn:p> 3 .' }));
    const pod = await serveWeb(
      documentsWeb({ card: `<> <urn:p> <${other.url}linked>, <away> .`, away: { redirect: `${other.url}target` } }),
    );
    try {
      const login = { fetch: withToken, origins: [pod.url] };
      const rows = await engine.queryBindings('SELECT * { ?s <urn:p> ?o }', { sources: [`${pod.url}card`], login });
      expect(await rows.toArray()).toHaveLength(4);
      expect(pod.requests.map(({ headers }) => headers.authorization)).toEqual(['secret', 'secret']);
      expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
    } finally {
      await Promise.all([pod.close(), other.close()]);
    }
  });

  test.each([
    [{ login: { fetch: withToken } }, 'login takes an Inrupt session, or { fetch, origins }'],
    [{ login: { fetch: withToken, origins: ['web.test'] } }, 'must start with http:// or https://'],
    [{ login: { fetch: withToken, origins: ['http://web.test'] }, proxy: 'http://127.0.0.1/' }, 'with proxy'],
  ])('%j is refused', async (context, message) => {
    await expect(engine.queryBoolean('ASK {}', context)).rejects.toThrow(message);
  });
});

describe('over generated pods', () => {
  const web = podsWeb({ persons: 5 });
  test.each(podWorkloads(web))('$name is exact', async ({ query, sources, follow }) => {
    const fetch = webFetch(web);
    const expected = await answerByDefinition(query, { fetch, sources, follow });
    let report;
    const rows = await engine.queryBindings(query, { fetch, sources, onReport: final => (report = final) });
    expect(bagOf((await rows.toArray()).map(rowOfBindings))).toEqual(bagOf(expected.rows));
    expect(expected.rows.length).toBeGreaterThan(0);
    expect(report).toMatchObject({ documents: expected.documents.length, failures: [] });
  });
});
