// The lengths and the depth that docs/limits.md promises. `npm run bench -- planning` has the times.
import { CHAINS, dataFor, NESTINGS, queryOf, STACKED } from '../support/largeQueries';
import { TinyWeb } from '../support/tinyWeb';

const select = (pattern, size, context = {}, web = new TinyWeb({ data: dataFor(size) })) =>
  web.select(queryOf(pattern), { sources: ['data'], ...context });

describe.each([
  ['a chain of', 1000, CHAINS],
  ['a chain of', 300, STACKED],
  ['a nesting of', 200, NESTINGS],
])('%s %i', (_, size, shapes) => {
  test.each(Object.keys(shapes))('%s has its answer', async name => {
    const [pattern, n] = shapes[name](size);
    expect((await select(pattern, size)).map(row => Number(row.n))).toEqual([n]);
  });
});

test.each(['||', '+ and -', 'BIND'])('a chain of %s can be longer than the call stack', async name => {
  const [pattern, n] = CHAINS[name](12_000);
  expect(await select(pattern, 0)).toEqual([{ n: String(n) }]);
});

test.each([{ join: 'separated' }, { join: 'iterator' }, { optimize: false }, { follow: ['bound', 'solid'] }])(
  'long and deep queries work with %j',
  async context => {
    for (const [pattern, n] of [CHAINS.BIND(2000), CHAINS['a star of patterns'](300), NESTINGS.OPTIONAL(200)]) {
      expect(await select(pattern, 300, context)).toEqual([{ n: String(n) }]);
    }
  },
);

test('an empty answer to a long query is explained', async () => {
  const web = new TinyWeb({ data: '<a> <b> <c> .' });
  expect(await select(CHAINS.BIND(12_000)[0], 0, {}, web)).toEqual([]);
  expect(web.report.why[0].message).toMatch('No triple matches { ?s <urn:v:v> ?v0 }');
});

test.each([
  ['brackets', NESTINGS.brackets(20_000)],
  ['groups', NESTINGS.groups(20_000)],
  ['OPTIONALs', STACKED.OPTIONAL(3000)],
])('too many %s are refused with the limit', async (_, [pattern]) => {
  await expect(select(pattern, 0)).rejects.toMatchObject({
    name: 'UsageError',
    message: expect.stringContaining('Mapless takes 200 levels'),
  });
});

test('planning counts towards maxTime', async () => {
  const web = new TinyWeb({ data: dataFor(300) });
  expect(await select(STACKED['patterns and OPTIONAL in turn'](300)[0], 0, { maxTime: 0.001 }, web)).toEqual([]);
  expect([web.report.ended, web.report.documents]).toEqual(['max-time', 0]);
});
