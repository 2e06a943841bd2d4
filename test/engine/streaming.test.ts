import { engine, settled, sorted, TinyWeb } from '../support/tinyWeb';

// `slow` is held back, and gives b a name.
const DOCUMENTS = {
  me: '<me> <knows> <a>, <b>, <slow> .',
  a: '<a> <name> "A" ; <knows> <c> .',
  b: '',
  c: '',
  slow: '<b> <name> "B" . <slow> <knows> <d> .',
  d: '',
};

/** The rows that come while `slow` is held back, and those that come after it. */
async function split(pattern, context = {}) {
  const web = new TinyWeb(DOCUMENTS, ['slow']);
  const rows = [];
  const stream = await engine.queryBindings(`SELECT ?x { ${pattern} }`, web.context(context));
  const ended = new Promise((resolve, reject) => stream.on('end', resolve).on('error', reject));
  stream.on('data', row => rows.push(row.get('x')?.value.replace(/.*\//u, '') ?? '-'));
  await settled();
  const early = rows.splice(0).sort();
  web.release('slow');
  await ended;
  return [early.join(' '), rows.sort().join(' ')];
}

test.each([
  ['a join', '<me> <knows> ?f . ?f <name> ?x', 'A', 'B'],
  ['OPTIONAL', '<me> <knows> ?f OPTIONAL { ?f <name> ?x }', 'A', '- B'],
  ['OPTIONAL with a filter', '<me> <knows> ?f OPTIONAL { ?f <name> ?x FILTER(?x = "A") }', 'A', '- -'],
  ['UNION', '{ <me> <knows> ?x } UNION { ?f <name> ?x }', 'A a b slow', 'B'],
  ['a recursive path', '<me> <knows>+ ?x', 'a b c slow', 'd'],
  ['EXISTS', '<me> <knows> ?x FILTER EXISTS { ?x <name> ?n }', 'a', 'b'],
  ['NOT EXISTS', '<me> <knows> ?x FILTER NOT EXISTS { ?x <name> ?n }', '', 'slow'],
  ['MINUS', '<me> <knows> ?x MINUS { ?x <name> ?n }', '', 'slow'],
  ['BIND', '<me> <knows>/<name> ?n BIND(LCASE(?n) AS ?x)', 'a', 'b'],
  ['a DISTINCT subquery', '{ SELECT DISTINCT ?x { <me> <knows>+ ?y . ?x <knows> ?y } }', 'a me', 'slow'],
  ['GRAPH', '<me> <knows> ?f GRAPH ?x { ?f <name> ?n }', 'a', 'slow'],
  ['an aggregate', '{ SELECT (COUNT(*) AS ?x) { <me> <knows>/<name> ?n } }', '', '2'],
  ['ORDER BY', '{ SELECT ?x { <me> <knows>/<name> ?x } ORDER BY DESC(?x) LIMIT 1 }', '', 'B'],
])('%s gives a row as soon as no document can take it back', async (_, pattern, early, late) => {
  expect(await split(pattern)).toEqual([early, late]);
});

test('separated execution gives no row before the walk is over', async () => {
  expect(await split('<me> <knows> ?f . ?f <name> ?x', { join: 'separated' })).toEqual(['', 'A B']);
});

describe.each(['symmetric-hash', 'iterator'])('with %s', join => {
  test('LIMIT ends the query without the documents that are still out', async () => {
    const web = new TinyWeb(DOCUMENTS, ['slow']);
    expect(await web.select('SELECT ?n { <me> <knows> ?f . ?f <name> ?n } LIMIT 1', { join })).toEqual([{ n: 'A' }]);
    expect(web.report).toMatchObject({ ended: 'limit', complete: true, rows: 1 });
  });

  test('ASK stops at the first solution, with no request after it', async () => {
    const web = new TinyWeb(DOCUMENTS);
    const query = 'ASK { <me> <knows> ?f . ?f <name> ?n FILTER(?n = "A") }';
    expect(await web.ask(query, { join, concurrency: 1 })).toBe(true);
    expect(web.requests).toEqual(['me', 'a']);
    expect(web.report.ended).toBe('limit');
  });
});

test('LIMIT 0 makes no request, and a LIMIT that is not met exhausts the walk', async () => {
  const web = new TinyWeb(DOCUMENTS);
  expect(await web.select('SELECT * { <me> ?p ?o } LIMIT 0')).toEqual([]);
  expect(web.requests).toEqual([]);
  expect(await web.select('SELECT * { <me> ?p ?o } LIMIT 4 OFFSET 1')).toHaveLength(2);
  expect(web.report.ended).toBe('exhausted');
});

test('an ASK that is met is complete, wherever a time slice ends', async () => {
  const endings = new Set();
  for (let lateCall = 1; lateCall <= 80; lateCall++) {
    let calls = 0;
    const clock = jest.spyOn(performance, 'now').mockImplementation(() => (++calls < lateCall ? 0 : 1000));
    const web = new TinyWeb(DOCUMENTS, ['slow']);
    const isTrue = await web.ask('ASK { <me> <knows>/<name> "A" }').finally(() => clock.mockRestore());
    endings.add(`${isTrue} ${web.report.ended}`);
  }
  expect([...endings]).toEqual(['true limit']);
});

describe('the reader sets the pace', () => {
  const many = Array.from({ length: 1000 }, (_, number) => number).join();
  const chain = Object.fromEntries(
    Array.from({ length: 50 }, (_, at) => [`d${at}`, `<d${at}> <v> ${many} ; <v> <d${at + 1}> .`]),
  );
  const query = 'SELECT * { ?s <v> ?o }';

  test('nothing is requested before the first read', async () => {
    const web = new TinyWeb(chain);
    await engine.queryBindings(query, web.context({ sources: ['d0'] }));
    await settled();
    expect(web.requests).toEqual([]);
  });

  test('the walk pauses for a reader that has stopped reading, and ends with destroy', async () => {
    const web = new TinyWeb(chain);
    const rows = await engine.queryBindings(query, web.context({ sources: ['d0'] }));
    await rows[Symbol.asyncIterator]().next();
    await settled();
    expect(web.requests).toEqual(['d0']);
    rows.destroy();
    expect(web.report).toMatchObject({ ended: 'aborted', complete: false, documents: 1 });
  });

  test.each(['text/csv', 'application/sparql-results+json', 'table'])('so does the reader of %s', async type => {
    const web = new TinyWeb(chain);
    const { data } = await engine.resultToString(await engine.query(query, web.context({ sources: ['d0'] })), type);
    const chunks = data[Symbol.asyncIterator]();
    let text = String((await chunks.next()).value);
    await settled(100);
    expect(web.requests.length).toBeLessThan(4);
    for await (const chunk of chunks) {
      text += chunk;
    }
    expect(text.match(/web\.test\/d\d+/gu)).toHaveLength(50 * 1002);
  });

  test.each(['symmetric-hash', 'separated', 'iterator'])(
    '%s can be aborted inside a product without end',
    async join => {
      const web = new TinyWeb(chain);
      const controller = new AbortController();
      const onDocument = () => setImmediate(() => controller.abort(new Error('enough')));
      const context = { join, follow: ['none'], onDocument, signal: controller.signal };
      await expect(web.select('SELECT (COUNT(*) AS ?n) { <d0> <v> ?a, ?b, ?c, ?d, ?e }', context)).rejects.toThrow(
        'enough',
      );
    },
  );

  test('a product too large to hold is made row by row', async () => {
    const web = new TinyWeb(chain);
    const next = await web.stream('SELECT * { <d0> <v> ?a, ?b, ?c, ?d }', { follow: ['none'] });
    expect(Object.keys(await next()).sort()).toEqual(['a', 'b', 'c', 'd']);
  });
});

test('queries on one engine, at once or in turn, do not affect one another', async () => {
  const query = 'SELECT ?n { <me> <knows>/<name> ?n }';
  const first = new TinyWeb(DOCUMENTS, ['slow']);
  const pending = first.select(query);
  const changed = new TinyWeb({ ...DOCUMENTS, a: '<a> <name> "changed" .', slow: '' });
  expect(await changed.select(query)).toEqual([{ n: 'changed' }]);
  first.release('slow');
  expect(await pending).toEqual(sorted([{ n: 'A' }, { n: 'B' }]));
  expect(await changed.select(query, { follow: ['none'] })).toEqual([]);
});
