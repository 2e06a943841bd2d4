import { MockEndpoint } from '../support/mockEndpoint';
import { BASE, engine, TinyWeb } from '../support/tinyWeb';
import { WritableWeb } from '../update/WritableWeb';

const iri = name => new URL(name, BASE);
const MINTS = { athens: '<athens> <name> "Athens" ; <in> <attica> .', rome: '<rome> <name> "Rome" .', attica: '' };
const COINS = [
  { coin: '007', mint: iri('athens') },
  { coin: '8', mint: iri('rome') },
  { coin: '9', mint: null },
];

async function ask(query, values: unknown = COINS, more?) {
  const [web, notices] = [new TinyWeb(MINTS), []];
  const rows = await web.select(query, { values, onNotice: notice => notices.push(notice), ...more });
  return { rows: rows.map(row => Object.values(row).join(' ')).sort(), notices, requests: web.requests };
}

test('a row whose empty cell a pattern needs is left out, and counted', async () => {
  const { rows, notices } = await ask('SELECT ?coin ?name { ?mint <name> ?name }');
  expect(rows).toEqual(['007 Athens', '8 Rome']);
  expect(notices).toEqual([expect.stringContaining("Left out 1 of the table's 3 rows for an empty cell in ?mint")]);
});

describe.each([{}, { focus: true }, { join: 'separated' }])('an empty cell matches nothing, with %j', options => {
  test.each([
    ['SELECT ?coin ?mint ?name { OPTIONAL { ?mint <name> ?name } }', ['007 athens Athens', '8 rome Rome', '9']],
    ['SELECT ?coin { OPTIONAL { ?mint <name> ?name } FILTER(!BOUND(?mint)) }', ['9']],
    ['SELECT ?coin ?x { OPTIONAL { ?mint <in>* ?x } }', ['007 athens', '007 attica', '8 rome', '9']],
    ['SELECT ?coin { FILTER NOT EXISTS { ?mint <in> ?region } }', ['8', '9']],
    ['SELECT ?coin { FILTER(?coin = "8" || EXISTS { ?mint <in> ?region }) }', ['007', '8']],
    ['SELECT ?coin { MINUS { ?mint <in> ?region } }', ['8', '9']],
    ['SELECT ?coin ?x { { ?mint <in> ?x } UNION { BIND("-" AS ?x) } }', ['007 -', '007 attica', '8 -', '9 -']],
    ['SELECT ?coin ?n { { SELECT ?mint (COUNT(*) AS ?n) { ?mint ?p ?o } GROUP BY ?mint } }', ['007 2', '8 1']],
    ['SELECT ?coin { VALUES ?mint { <rome> } }', ['8']],
    ['SELECT (COUNT(?mint) AS ?n) (COUNT(*) AS ?all) { OPTIONAL { ?mint <name> ?name } }', ['2 3']],
  ])('%s', async (query, rows) => {
    expect((await ask(query, COINS, options)).rows).toEqual(rows);
  });
});

test('nor does it at an endpoint', async () => {
  const endpoint = new MockEndpoint(Object.values(MINTS).join('\n'));
  const query = 'SELECT ?coin ?name { OPTIONAL { SERVICE <sparql> { ?mint <name> ?name } } }';
  expect(await endpoint.select(query, { values: COINS })).toEqual([
    { coin: '007', name: 'Athens' },
    { coin: '8', name: 'Rome' },
    { coin: '9' },
  ]);
});

test('SELECT * has the columns first, and an IRI that only passes through is not requested', async () => {
  const values = [
    new Map<string, unknown>([
      ['Photo (front)', iri('photo')],
      [' MINT ', iri('rome')],
    ]),
  ];
  const web = new TinyWeb(MINTS);
  const [row] = await web.sequence('SELECT DISTINCT * { ?mint <name> ?name } LIMIT 5', { values });
  expect(row).toEqual({ Photo_front: 'photo', mint: 'rome', name: 'Rome' });
  expect(web.requests).toEqual(['rome']);
});

test('BIND, the other query forms, and a later query see the cells', async () => {
  const query = 'SELECT ?name { BIND(IRI(?id) AS ?mint) ?mint <name> ?name }';
  expect((await ask(query, [{ id: 'rome' }, { id: 'athens' }], { focus: true })).rows).toEqual(['Athens', 'Rome']);
  const web = new TinyWeb(MINTS);
  expect(await web.triples('CONSTRUCT { ?mint <struck> ?coin } {}', { values: COINS })).toEqual([
    'athens struck 007',
    'rome struck 8',
  ]);
  expect(await web.triples('DESCRIBE ?mint', { values: COINS.slice(1) })).toEqual(['rome name Rome']);
  const values = await (await engine.queryBindings('SELECT * { VALUES ?mint { <rome> } }', web.context())).toArray();
  expect(await web.ask('ASK { ?mint <name> "Rome" }', { values })).toBe(true);
});

test.each([
  [[], 'The table has no rows.'],
  [
    [
      { coin: '1', mint: 'rome' },
      { coin: '2', mint: 'athens' },
    ],
    '?mint stands in the place of an IRI, but is given the literal "rome" and 1 more.',
  ],
  [
    [{ coin: '1', mint: iri('rome'), names: 'x' }],
    'The query has no variable for the column "names". Did you mean ?name?',
  ],
  [
    [{ coin: '1', 'Mint URL': iri('rome') }],
    'each row is paired with every solution. The columns are ?coin, ?Mint_URL.',
  ],
])('%j gets a notice', async (values, notice) => {
  const { notices } = await ask('SELECT ?coin ?name { ?mint <name> ?name }', values, { sources: ['attica'] });
  expect(notices).toEqual([expect.stringContaining(notice)]);
});

test.each([
  ['coins.csv', 'values has to be an array'],
  [[['a']], 'Row 1 of values has to be an object or a Map'],
  [[{ mint: iri('rome') }, { mint: {} }], 'In row 2 of the table, mint has to be a string'],
  [[{ place: 'a' }], 'No column of the table is a variable of the query. The columns are place, and the variables ?'],
  [[{ Mint: 'a', MINT: 'b' }], 'columns "Mint" and "MINT" both stand for ?mint'],
  [[{ 'a b': 'a' }], 'could be ?aB or ?a_b'],
  [[{ one: 1 }], '?one is a column of the table, so the query cannot give it a value with AS'],
])('%j is refused', async (values, message) => {
  await expect(ask('SELECT * { ?mint ?aB ?a_b BIND(1 AS ?one) }', values)).rejects.toThrow(message);
});

describe('an update', () => {
  test.each([
    [
      'INSERT DATA { ?mint <struck> ?coin }',
      { athens: 'athens n 1, athens struck 007', rome: 'rome n 1, rome struck 8' },
    ],
    [
      'DELETE DATA { ?mint <n> 1 } ; INSERT DATA { <other> <n> [] }',
      { athens: '', rome: '', other: 'other n 1, other n _' },
    ],
    ['DELETE WHERE { ?mint <n> ?n }', { athens: '', rome: '' }],
  ])('%s', async (update, changed) => {
    const web = new WritableWeb({ athens: '<athens> <n> 1 .', rome: '<rome> <n> 1 .', other: '<other> <n> 1 .' });
    await web.update(update, {
      values: COINS,
      sources: update.includes('WHERE') ? ['athens', 'rome', 'other'] : undefined,
    });
    expect(web.state).toEqual({ other: 'other n 1', ...changed });
  });

  test('with a table that has no rows changes nothing', async () => {
    const web = new WritableWeb({ rome: '<rome> <n> 1 .' });
    await web.update('DELETE WHERE { ?mint <n> ?n }', { values: [], sources: ['rome'] });
    expect(web.writes).toEqual([]);
  });
});
