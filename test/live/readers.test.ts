import { QueryEngine as SolidEngine } from '@mapless/query-sparql-solid';
import { ChangingWeb } from '../support/ChangingWeb';
import { changeOf, closedAfterTest, closeLiveQueries, nextAnswer, until, watching } from '../support/liveQueries';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, engine } from '../support/tinyWeb';

afterEach(closeLiveQueries);
afterAll(closeServers);

const NAMES = 'SELECT ?name { </a> </knows> ?x . ?x </name> ?name }';
const friends = () =>
  new ChangingWeb({ a: '</a> </knows> </b>, </c> .', b: '</b> </name> "B" .', c: '</c> </name> "C" .' });

test('watch returns at once, and its methods work detached, as React and Svelte call them', async () => {
  const web = friends();
  const live = web.engine.watch(NAMES, web.context({}));
  const { subscribe, refresh, close } = live;
  const seen = [];
  const stop = subscribe(current => seen.push([changeOf(current), current === live.current]));
  expect(seen).toEqual([['loading', true]]);
  await refresh();
  const { current } = live;
  await refresh();
  expect(live.current).toBe(current);
  stop();
  void close();
  expect(live.current).toMatchObject({ status: 'closed', rows: current.rows, added: [] });
  expect(seen.slice(1)).toEqual([['+B +C', true]]);
});

test('a slow reader gets the net change, and its loop ends with the query', async () => {
  const { live, after } = await watching(friends(), NAMES);
  const reader = live[Symbol.asyncIterator]();
  expect(changeOf((await reader.next()).value)).toBe('+B +C');
  await after({ b: '</b> </name> "Bea" .', c: undefined });
  await after({ b: '</b> </name> "Bee" .', c: '</c> </name> "C" .' });
  expect(changeOf((await reader.next()).value)).toBe('+Bee -B');
  const last = reader.next();
  await live.close();
  expect((await last).done).toBe(true);
});

test('a loop gets the failed answer, and then the error', async () => {
  const reader = engine.watch('SELECT {')[Symbol.asyncIterator]();
  expect((await reader.next()).value.status).toBe('failed');
  await expect(reader.next()).rejects.toThrow(/line 1/iu);
});

test('a listener that throws fails the query', async () => {
  const { live, after } = await watching(friends(), NAMES);
  live.subscribe(({ removed }) => removed.length > 0 && JSON.parse('{'));
  expect(await after({ b: undefined })).toBe('-B | failed');
  expect(live.current.error.name).toBe('SyntaxError');
});

test('a burst of invalidations gives one answer, for one request each', async () => {
  const web = friends();
  const { live } = await watching(web, NAMES);
  web.change({ b: '</b> </name> "Bea" .', c: '</c> </name> "Cem" .' });
  web.requests = [];
  for (const name of ['b#it', 'c', 'unknown']) {
    await web.engine.invalidateHttpCache(BASE + name);
  }
  expect(changeOf(await nextAnswer(live))).toBe('+Bea +Cem -B -C');
  expect([web.requests.sort(), web.reports.length]).toEqual([['b 200', 'c 200'], 2]);
});

test('an invalidation counts while the first run is still reading', async () => {
  const web = friends();
  const onDocument = ({ url }) => {
    if (url === `${BASE}b` && web.reports.length === 0) {
      web.change({ b: '</b> </name> "Bea" .' });
      void web.engine.invalidateHttpCache(url);
    }
  };
  const { live } = await watching(web, NAMES, { onDocument });
  expect(changeOf(await nextAnswer(live))).toBe('+Bea -B');
});

test('listeners hear of each notice, failure and document once', async () => {
  const web = friends();
  const heard = [];
  const listeners = { onFailure: ({ url }) => heard.push(url), onDocument: ({ url }) => heard.push(url) };
  web.change({ c: undefined });
  const { after } = await watching(web, `${NAMES} ORDER BY (xsd:string(?name))`, listeners);
  await after({ b: '</b> </name> "Bea" .' });
  expect([heard.sort(), web.notices.length]).toEqual([['a', 'b', 'c'].map(name => BASE + name), 1]);
});

test('a write through the same engine shows without a poll', async () => {
  let body = '<#me> </name> "A" .';
  const { url } = await listen((request, response) => {
    body += request.method === 'PATCH' ? ' <#me> </name> "B" .' : '';
    response.writeHead(200, { ...TURTLE, 'accept-patch': 'application/sparql-update' }).end(body);
  });
  const solid = new SolidEngine();
  const context = { baseIRI: `${url}card`, poll: 3600 };
  const live = closedAfterTest(solid.watch('SELECT ?name { <#me> </name> ?name }', context));
  await until(live);
  const next = nextAnswer(live);
  await solid.update('INSERT DATA { <#me> </name> "B" }', { ...context, write: true });
  expect(changeOf(await next)).toBe('+B');
});

test('a password is sent with each poll too', async () => {
  let name = 'A';
  const { url } = await listen(({ headers }, response) =>
    response.writeHead(headers.authorization ? 200 : 401, TURTLE).end(`<> </name> "${name}" .`),
  );
  const live = closedAfterTest(
    engine.watch('SELECT ?o { ?s ?p ?o }', { sources: [url], httpAuth: 'a:b', follow: ['none'] }),
  );
  await until(live);
  name = 'B';
  await live.refresh();
  expect(changeOf(live.current)).toBe('+B -A');
});

test.each(['close', 'abort'])('%s ends a request that is under way', async way => {
  const { promise: isAsked, resolve: onAsked } = withResolvers();
  const { promise: isCut, resolve: onCut } = withResolvers();
  let requests = 0;
  const { url } = await listen((_, response) =>
    requests++ === 0 ? response.writeHead(200, TURTLE).end('<> </n> 1 .') : onAsked(response.on('close', onCut)),
  );
  const aborter = new AbortController();
  const live = engine.watch('SELECT * { ?s ?p 1 }', {
    sources: [url],
    follow: ['none'],
    poll: 0.01,
    signal: aborter.signal,
  });
  await isAsked;
  void (way === 'close' ? live.close() : aborter.abort());
  expect(live.current.status).toBe('closed');
  await isCut;
});

function withResolvers() {
  let resolve;
  return { promise: new Promise(given => (resolve = given)), resolve };
}
