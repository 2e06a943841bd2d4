import { documentsWeb, serveWeb } from '@mapless/web';
import { mapless, start } from '../support/command';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=64' };
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

let web;

beforeAll(async () => {
  const documents = {
    n: `<n> <is> ${[...Array(3000).keys()]} .`,
    chain: lines(20_000, at => `<chain#${at}> <chain#next> <chain#${at + 1}> .`),
    large: lines(500_000, at => `<#s${at}> <#p> "${at}" .`),
    me: '<me> <knows> <a>, <b>, <never> .',
    a: '<a> <age> 30 .',
    b: '<b> <age> 20 .',
    never: '',
  };
  const latency = url => (url.endsWith('never') ? new Promise(() => undefined) : 0);
  web = await serveWeb(documentsWeb(documents), { latency });
});
afterAll(() => web.close());

const argsOf = query => ['-b', web.url, '-t', 'csv', query];
const doubling = lines(40, at => `BIND(CONCAT(?s${at}, ?s${at}) AS ?s${at + 1})`);

test.each([
  ['a sort', 'SELECT * { <n> <is> ?a, ?b, ?c } ORDER BY ?c'],
  ['groups', 'SELECT (SUM(?a) AS ?sum) { <n> <is> ?a, ?b } GROUP BY ?a ?b'],
  ['new terms', 'SELECT (COUNT(DISTINCT CONCAT(STR(?a), " ", STR(?b))) AS ?n) { <n> <is> ?a, ?b }'],
  ['a concatenation', 'SELECT (STRLEN(GROUP_CONCAT(?a)) AS ?n) { <n> <is> ?a, ?b, ?c }'],
  ['a string that doubles', `SELECT (STRLEN(?s40) AS ?n) { BIND("é" AS ?s0) ${doubling} }`],
  ['a path', 'SELECT (COUNT(*) AS ?n) { <chain#0> <chain#next> [] . ?a <chain#next>+ ?b }'],
  ['a document', 'SELECT (COUNT(*) AS ?n) { <large#s0> ?p [] . ?s ?p ?o }'],
])('under a small heap, %s ends with status 3 and names the bound', async (_, query) => {
  const { status, stderr } = await start(argsOf(query), SMALL_HEAP).ended;
  expect({ status, stderr }).toEqual({
    status: 3,
    stderr: expect.stringMatching(/^mapless: incomplete: --max-memory ended the query/u),
  });
});

test('--max-memory ends what holds more, and not what only makes garbage', async () => {
  const run = query => mapless('--max-memory', '30', ...argsOf(query));
  expect((await run('SELECT DISTINCT * { <n> <is> ?a, ?b, ?c } OFFSET 1000000000')).status).toBe(3);
  expect(
    await run('SELECT (SUM(STRLEN(CONCAT(STR(?a), "x"))) AS ?n) { <n> <is> ?a, ?b FILTER(?b < 500) }'),
  ).toMatchObject({
    status: 0,
    stdout: 'n\r\n6945000\r\n',
  });
});

test('--max-time closes the format, with status 3', async () => {
  const { status, stdout, stderr } = await mapless(
    '--max-time',
    '0.5',
    '-b',
    web.url,
    '-t',
    'json',
    'SELECT (COUNT(*) AS ?n) { <n> <is> ?a, ?b, ?c }',
  );
  expect([status, JSON.parse(stdout).results.bindings, stderr]).toEqual([
    3,
    [],
    expect.stringContaining('--max-time ended the query'),
  ]);
});

/** Sends Ctrl-C once the command has told of each of these documents. */
async function interrupted(query, documents) {
  const { child, ended } = start(['-l', 'info', ...argsOf(query)]);
  let log = '';
  const watch = chunk => {
    log += chunk;
    if (documents.every(name => log.includes(`Fetched ${web.url}${name} `))) {
      child.stderr.off('data', watch);
      child.kill('SIGINT');
    }
  };
  child.stderr.on('data', watch);
  return ended;
}

test.each([
  ['SELECT ?age { <me> <knows>/<age> ?age } ORDER BY ?age', 'age\r\n20\r\n30\r\n'],
  ['SELECT (COUNT(*) AS ?n) { <me> <knows> ?x OPTIONAL { ?x <age> ?age } }', 'n\r\n3\r\n'],
])('Ctrl-C on %s gives the rows of what has arrived', async (query, stdout) => {
  expect(await interrupted(query, ['a', 'b'])).toEqual({
    status: 130,
    stdout,
    stderr: expect.stringContaining('the answer is incomplete'),
  });
});

test('Ctrl-C on a count without end gives the count so far', async () => {
  expect(await interrupted('SELECT (COUNT(*) AS ?n) { <n> <is> ?a, ?b, ?c, ?d }', ['n'])).toMatchObject({
    status: 130,
    stdout: expect.stringMatching(/^n\r\n[1-9]\d*\r\n$/u),
  });
});
