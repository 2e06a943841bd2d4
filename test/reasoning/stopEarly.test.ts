import fc from 'fast-check';
import { arrivalOrder, basicPattern, graphPattern } from '../properties/arbitraries';
import { observed, parameters } from '../properties/compare';
import type { Documents } from '../support/tinyWeb';
import { BASE, TinyWeb } from '../support/tinyWeb';

const OWL = 'PREFIX owl: <http://www.w3.org/2002/07/owl#> ';
const KEYS = `${OWL} <v#capital> a owl:FunctionalProperty . <v#currency> a owl:InverseFunctionalProperty .`;
const CAPITAL = 'SELECT ?capital { ?country a <v#Country> ; <v#currency> "CAD"@en ; <v#capital> ?capital }';
const others = Array.from({ length: 20 }, (_, at) => `country${at}`);
const countries = {
  v: KEYS,
  list: ['canada', ...others].map(name => `<${name}> a <v#Country> .`).join(''),
  canada: '<canada> <v#currency> "CAD"@en ; <v#capital> <ottawa> .',
  ottawa: '',
  ...Object.fromEntries(others.map(name => [name, `<${name}> <v#currency> "${name}" .`])),
};
const early = { sources: ['list'], stopEarly: true, concurrency: 1, priority: 'bfs' };

test.each(['none', 'rdfs', 'owl'])('Example 5.1: the walk ends once Canada has a capital (%s)', async entailment => {
  const web = new TinyWeb(countries);
  expect(await web.select(CAPITAL, { ...early, entailment })).toEqual([{ capital: 'ottawa' }]);
  expect(web.requests).toEqual(['list', 'v', 'canada']);
  expect(web.report).toMatchObject({ ended: 'proved', complete: true });
  expect(await web.select(CAPITAL, { ...early, entailment, stopEarly: false })).toEqual([{ capital: 'ottawa' }]);
  expect(web.report).toMatchObject({ ended: 'exhausted', requests: 24 });
});

test('the axioms may come from a schema, or last, but not from a stranger', async () => {
  const web = new TinyWeb({ ...countries, v: '', mine: KEYS, list: KEYS + countries.list });
  await web.select(CAPITAL, early);
  expect(web.report.ended).toBe('exhausted');
  await web.select(CAPITAL, { ...early, schema: [`${BASE}mine`] });
  expect(web.report.ended).toBe('proved');

  const late = new TinyWeb(countries, ['v', 'country0']);
  const next = await late.stream(CAPITAL, { ...early, concurrency: 4 });
  expect(await next()).toEqual({ capital: 'ottawa' });
  late.release('v');
  expect(await next()).toBeUndefined();
  expect(late.report.ended).toBe('proved');
});

test.each([
  ['SELECT (COUNT(*) AS ?n) { ?c a <v#Country> ; <v#currency> "CAD"@en }', [{ n: '1' }], 'proved'],
  ['SELECT * { ?c a <v#Country> ; <v#currency> "CAD"@en ; <v#capital> <toronto> }', [], 'proved'],
  [
    'SELECT ?x { ?c a <v#Country> ; <v#currency> "CAD"@en OPTIONAL { ?c <v#capital> ?x } }',
    [{ x: 'ottawa' }],
    'proved',
  ],
  ['SELECT ?c { VALUES ?m { "CAD"@en } ?c a <v#Country> ; <v#currency> ?m }', [{ c: 'canada' }], 'proved'],
  ['SELECT ?x { ?c a <v#Country> ; <v#currency> "CAD"@en OPTIONAL { ?c <v#city> ?x } }', [{}], 'exhausted'],
  ['SELECT ?c { ?c a <v#Country> ; <v#capital> <ottawa> }', [{ c: 'canada' }], 'exhausted'],
])('%s', async (query, rows, ended) => {
  const web = new TinyWeb(countries);
  expect(await web.select(query, early)).toEqual(rows);
  expect(web.report.ended).toBe(ended);
});

test('a violation is reported once, and turns the shortcut off', async () => {
  const web = new TinyWeb({ ...countries, list: `${countries.list} <canada> <v#capital> <toronto>, <quebec> .` });
  const notices: string[] = [];
  expect(await web.select(CAPITAL, { ...early, onNotice: notice => notices.push(notice) })).toHaveLength(3);
  expect(web.report.ended).toBe('exhausted');
  expect(notices).toEqual([expect.stringMatching(/capital> is functional, but .*canada> has both .*toronto.*is off/u)]);
});

test('over data that obeys its axioms, stopping early changes no row', async () => {
  const nodes = ['<d0#a>', '<d1>', '<d2#a>', '<d2#b>', '<d3>', '<moved>', '<d5>', '<missing>'];
  const shuffled = fc.shuffledSubarray(nodes, { minLength: nodes.length });
  const picks = fc.array(fc.constantFrom(...nodes), { minLength: 8, maxLength: 8 });
  const places = fc.array(fc.nat(4), { minLength: 24, maxLength: 24 });
  // <p> is one to one, <q> is functional, and <r> is neither.
  const web = fc.tuple(shuffled, picks, picks, picks, places).map(([p, q, from, to, where]) => {
    const triples = nodes.flatMap((node, at) => [
      `${node} <p> ${p[at]}`,
      `${node} <q> ${q[at]}`,
      `${from[at]} <r> ${to[at]}`,
    ]);
    const text = (place: number) =>
      triples.flatMap((triple, at) => (where[at] === place ? `${triple} .` : [])).join('');
    const keys = `${OWL} <p> a owl:FunctionalProperty, owl:InverseFunctionalProperty . <q> a owl:FunctionalProperty .`;
    return { keys, ...Object.fromEntries([0, 1, 2, 3, 4, 5].map(place => [`d${place}`, text(place)])) } as Documents;
  });
  const sources = [0, 1, 2, 3, 4, 5].map(place => `${BASE}d${place}`);
  const context = { sources, follow: ['none'], concurrency: 2 };
  let proved = 0;
  await fc.assert(
    fc.asyncProperty(web, fc.oneof(basicPattern, graphPattern), arrivalOrder, async (documents, pattern, delays) => {
      const query = `SELECT * { <d1> <p> ?a . ?a <q> ?b . ${pattern} }`;
      const { rows } = await observed(documents, query, delays, {
        ...context,
        stopEarly: true,
        vocabularies: false,
        schema: [`${BASE}keys`],
        onReport: ({ ended }) => (proved += Number(ended === 'proved')),
      });
      expect(rows).toEqual((await observed(documents, query, [0], context)).rows);
    }),
    parameters(100),
  );
  expect(proved).toBeGreaterThan(20);
});
