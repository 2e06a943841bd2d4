// Each query here would outlast its test if it cost more than its answer needs. The benchmark `costs` times them.
import { engine, TinyWeb } from '../support/tinyWeb';

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const SIZE = 4000;
const DATA = lines(
  SIZE,
  at => `<#${at}> <shop> <#shop${at % 2}> ; <price> ${at} ; <cost> ${at}.0 ; <next> <#${(at + 1) % SIZE}> .`,
);
const context = { sources: ['d'], follow: ['none'] };

/** Three more offers of the same shop: billions of ways, unless they are held to one. */
const OTHERS = '?b <shop> ?s . ?c <shop> ?s . ?d <shop> ?s';

async function count(pattern, more = {}) {
  const web = new TinyWeb({ d: DATA });
  const [row] = await web.select(`SELECT (COUNT(*) AS ?n) { ${pattern} }`, { ...context, maxTime: 60, ...more });
  return row ? Number(row.n) : web.report.ended;
}

test.each([
  ['many OPTIONALs', `?a <price> 0 ${lines(60, at => `OPTIONAL { ?a <p${at}> ?o${at} }`)}`, 1],
  [
    'conditions on single variables',
    `${OTHERS} . ?b <price> ?x . ?c <price> ?y . ?d <price> ?z FILTER(?x < 4 && ?y < 4 && ?z < 4)`,
    16,
  ],
  ['equalities by value', '?a <price> ?x . ?b <cost> ?y . ?c <price> ?z FILTER(?x = ?y && ?y = ?z + 1)', SIZE - 1],
  ['computed keys', '?a <price> ?x BIND(?x + 1 AS ?y) ?b <price> ?y BIND(?y + 1 AS ?z) ?c <price> ?z', SIZE - 2],
  ['EXISTS', `?a <shop> ?s FILTER EXISTS { ${OTHERS} FILTER(?b != ?a) }`, SIZE],
  ['MINUS', `?a <shop> ?s MINUS { ${OTHERS} . ?b <price> 1 }`, SIZE / 2],
  ['OPTIONAL without a match', `?a <shop> ?s OPTIONAL { ${OTHERS} } FILTER(!BOUND(?b))`, 0],
  ['DISTINCT', `SELECT DISTINCT ?s { ${OTHERS} . ?b <price> [] . ?c <price> [] . ?d <price> [] }`, 2],
  [
    'a subquery that few values reach',
    `?b <price> 1 { SELECT ?b (COUNT(*) AS ?n) { ${OTHERS} . ?d <price> ?p FILTER(?p < 9) } GROUP BY ?b }`,
    1,
  ],
  ['a path of two steps', '<d#0> (<shop>/^<shop>/<shop>/^<shop>)+ ?b', SIZE / 2],
])('%s', async (_, pattern, expected) => {
  expect(await count(pattern)).toBe(expected);
});

test.each(['?a <shop> <d#shop0> ; <next>+ ?b . ?b <price> 1', '?a <price> 0 ; <next>+ ?b . ?b <shop> <d#shop0>'])(
  '%s starts at the end with fewer values, and so holds little',
  async pattern => {
    expect(await count(pattern, { maxMemory: 60 })).toBe(SIZE / 2);
  },
);

describe.each(['symmetric-hash', 'separated', 'iterator'])('with %s, an abort takes effect inside', join => {
  test.each([
    ['a path', '?a <next>+/<next>+ ?b FILTER(?a = 0)'],
    [
      'a pattern of EXISTS',
      `?a <price> 0 FILTER EXISTS { ${OTHERS} FILTER(STR(?b) > CONCAT(STR(?c), STR(?d), "z") && RAND() > 1) }`,
    ],
    [
      'costly regular expressions',
      `?a <price> ?x FILTER(REGEX(CONCAT("${'a'.repeat(25)}", STR(?x)), "^(a|aa)+\\\\1b"))`,
    ],
  ])('%s', async (_, pattern) => {
    const controller = new AbortController();
    const onDocument = () => setImmediate(() => setImmediate(() => controller.abort(new Error('enough'))));
    await expect(count(pattern, { join, onDocument, optimize: false, signal: controller.signal })).rejects.toThrow(
      'enough',
    );
  });
});

test('the best k are the first k of the whole order, ties and all', async () => {
  const rows = modifiers =>
    new TinyWeb({ d: DATA }).sequence(`SELECT ?a { ?a <price> ?x } ORDER BY DESC(FLOOR(?x / 7)) ${modifiers}`, context);
  expect(await rows('LIMIT 600 OFFSET 3')).toEqual((await rows('')).slice(3, 603));
});

test('maxTime ends the evaluation, and the report says so', async () => {
  expect(await count(OTHERS, { maxTime: 0.3 })).toBe('max-time');
});

test('a number that squares itself fails the query before it stalls the process', async () => {
  const squares = lines(40, at => `BIND(?x${at} * ?x${at} AS ?x${at + 1})`);
  await expect(count(`BIND(3 AS ?x0) ${squares}`)).rejects.toThrow('would take too long');
});

test('--explain names each rewrite', async () => {
  const query = 'SELECT ?a { ?a <p> ?x . ?b <q> ?y FILTER(?x = ?y + 1 && ?a IN (<a>, <b>)) } ORDER BY ?x LIMIT 2';
  const explained = async more => (await engine.explain(query, new TinyWeb({}).context({ ...context, ...more }))).data;
  expect((await explained({})).replaceAll('http://web.test/', '')).toContain(`Rewrites:
  split-condition: (?x = (?y + 1)) && (?a IN (<a>, <b>))
  filter-early: ?x = (?y + 1)
  filter-early: ?a IN (<a>, <b>)
  look-up-constants: ?a IN (<a>, <b>)
  hash-equality: ?x = (?y + 1)
  keep-best: the first 2
`);
  expect(await explained({ optimize: false })).not.toContain('Rewrites');
});
