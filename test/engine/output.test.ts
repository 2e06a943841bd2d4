// What DESCRIBE takes along, the prefixes of Turtle, and the documents behind a dead link.
import { Parser } from 'n3';
import { text } from 'node:stream/consumers';
import { BASE, engine, short, TinyWeb } from '../support/tinyWeb';

describe.each([{}, { focus: true }, { join: 'iterator' }])('a bounded DESCRIBE with %j', options => {
  const DOCUMENTS = {
    a: `<a> <made> [ <when> "2012" ; <for> <b> ; <parts> _:x ] ; <knows> <b> .
      _:x <next> [ <next> _:x ] . [] <about> <a> . <b> <at> [ <city> "Rome" ] .`,
    b: '<b> <name> "B" .',
  };
  const describe = async (query, form) => {
    const [web, notices] = [new TinyWeb(DOCUMENTS), []];
    const context = web.context({ ...options, describe: form, onNotice: notice => notices.push(notice) });
    const quads = await (await engine.queryQuads(query, context)).toArray();
    return {
      predicates: quads
        .map(({ predicate }) => short(predicate.value))
        .sort()
        .join(' '),
      requests: web.requests,
      notices,
    };
  };

  test('takes blank nodes along, through cycles, and requests no more', async () => {
    const predicates = 'for knows made next next parts when';
    expect(await describe('DESCRIBE <a>', 'bounded')).toEqual({ predicates, requests: ['a'], notices: [] });
    expect((await describe('DESCRIBE <a>', undefined)).predicates).toBe('knows made');
  });

  test('does so for a variable', async () => {
    expect((await describe('DESCRIBE ?x { <a> <knows> ?x }', 'bounded')).predicates).toBe('at city name');
  });
});

test.each(['text/turtle', 'application/trig'])("%s has the query's prefixes, and no IRI changes", async mediaType => {
  const web = new TinyWeb({ a: '<a> <name> "A" ; <at> <geo:1>, "x"^^<geo:2> ; <says> <<( <a> <at> <geo:3> )>> .' });
  const query = 'PREFIX : <> CONSTRUCT { ?s ?p ?o ; geo:lat 1 } { ?s ?p ?o FILTER(?o != "skos:no" || true) } # foaf:no';
  const written = async type =>
    text((await engine.resultToString(await engine.query(query, web.context({ sources: ['a'] })), type)).data);
  const turtle = await written(mediaType);
  expect(turtle.match(/@prefix \w*:/gu)).toEqual(['@prefix :', '@prefix geo:']);
  expect(turtle).toContain(':name "A"');
  expect(new Parser().parse(turtle)).toEqual(new Parser().parse(await written('application/n-triples')));
});

test.each([
  ['b', 'c'],
  ['c', 'b'],
])('a dead link names the same holder if %s arrives before %s', async (first, second) => {
  const web = new TinyWeb({ a: '<a> <see> <b>, <c> .', b: '<b> <see> <gone> .', c: '<c> <see> <gone> .' }, [second]);
  const heard = [];
  const onFailure = ({ url, from }) => (url.endsWith('gone') && web.release(second), heard.push(from));
  await web.select('SELECT * { ?s <see> ?o }', { sources: ['a', 'nowhere'], onFailure });
  expect(heard).toEqual([undefined, BASE + first]);
  expect(web.report.failures.map(({ from }) => from)).toEqual([undefined, `${BASE}b`]);
});

test('behind a redirect, a dead link names the document and not the redirect', async () => {
  const web = new TinyWeb({ a: '<a> <see> <moved> .' });
  const { fetch } = web.context();
  const redirecting = async (url, init) =>
    String(url).endsWith('moved')
      ? new Response(null, { status: 301, headers: { location: 'gone' } })
      : fetch(url, init);
  await web.select('SELECT * { <a> <see> ?o . ?o ?p ?x }', { fetch: redirecting, focus: true });
  expect(web.report.failures).toMatchObject([{ url: `${BASE}gone`, from: `${BASE}a` }]);
});

test('followPredicate takes a well-known prefix', async () => {
  const web = new TinyWeb({ a: '<a> <http://www.w3.org/2004/02/skos/core#narrower> <b> .', b: '<b> <n> 1 .' });
  expect(await web.select('SELECT ?n { ?s <n> ?n }', { sources: ['a'], followPredicate: ['skos:narrower'] })).toEqual([
    { n: '1' },
  ]);
});
