// Each operator gives a row as soon as no later document can take it back, and no sooner.
import { Evaluation, expression, patterns, term } from '../../../test/support/evaluation';

const KNOWS = patterns('?a knows ?b');
const AGE = patterns('?b age ?n');
const exists = (name, pattern) => ({ ...expression(name, '?@e'), exists: [{ variable: '@e', pattern }] });
const DOCUMENTS = ['ann knows bob, bob knows cy', 'bob age 30, ann knows bob'];

const CASES = {
  'a join': [{ type: 'join', inputs: [KNOWS, AGE] }, [], ['ann bob 30'], []],
  UNION: [{ type: 'union', inputs: [KNOWS, AGE] }, ['ann bob -', 'bob cy -'], ['- bob 30'], []],
  OPTIONAL: [{ type: 'optional', input: KNOWS, right: AGE }, [], ['ann bob 30'], ['bob cy -']],
  MINUS: [{ type: 'minus', input: KNOWS, right: AGE }, [], [], ['bob cy']],
  EXISTS: [{ type: 'filter', input: KNOWS, condition: exists('coalesce', AGE) }, [], ['ann bob'], []],
  'NOT EXISTS': [{ type: 'filter', input: KNOWS, condition: exists('!', AGE) }, [], [], ['bob cy']],
  FILTER: [{ type: 'filter', input: KNOWS, condition: expression('!=', '?a', 'ann') }, ['bob cy'], [], []],
  BIND: [{ type: 'extend', input: AGE, variable: 'm', expression: expression('+', '?n', '1') }, [], ['bob 30 31'], []],
  'a BIND that fails': [
    { type: 'extend', input: AGE, variable: 'm', expression: expression('+', '?b', '1') },
    [],
    ['bob 30 -'],
    [],
  ],
  GRAPH: [{ type: 'graph', input: KNOWS, name: term('?g') }, ['ann bob d0', 'bob cy d0'], ['ann bob d1'], []],
  'a path': [
    {
      type: 'path',
      subject: term('ann'),
      path: { type: 'repeat', modifier: '*', path: { type: 'link', predicate: term('knows') } },
      object: term('?b'),
    },
    ['ann', 'bob', 'cy'],
    [],
    [],
  ],
  COUNT: [
    {
      type: 'group',
      input: KNOWS,
      keys: [],
      aggregates: [{ variable: 'n', compute: 'count', variables: [], exists: [] }],
    },
    [],
    [],
    ['2'],
  ],
  'ORDER BY with LIMIT': [
    {
      type: 'slice',
      offset: 0,
      limit: 1,
      input: {
        type: 'order',
        input: KNOWS,
        builtIn: true,
        keys: [{ expression: expression('str', '?a'), descending: true }],
      },
    },
    [],
    [],
    ['bob cy'],
  ],
};

describe.each([true, false])('with optimize: %s', optimize => {
  test.each(Object.keys(CASES))('%s', name => {
    const [operation, ...expected] = CASES[name];
    const run = new Evaluation(operation, { optimize });
    expect([...DOCUMENTS.map(text => run.add(text).sort()), run.end()]).toEqual(expected);
  });
});

test('a chain of BINDs can be longer than the call stack', () => {
  let operation = patterns('?s is ?v0');
  for (let at = 0; at < 6000; at++) {
    operation = {
      type: 'extend',
      input: operation,
      variable: `v${at + 1}`,
      expression: expression('+', `?v${at}`, '1'),
    };
  }
  expect(new Evaluation({ type: 'project', input: operation, variables: ['v6000'] }).add('a is 1')).toEqual(['6001']);
});

describe('the optimizer', () => {
  const optional = { type: 'optional', input: KNOWS, right: AGE };
  const adults = { type: 'filter', input: optional, condition: expression('>', '?n', '18') };
  const rewritesOf = (operation, options) =>
    new Evaluation(operation, options).compiled.rewrites.map(each => each.rewrite);

  test('makes a join of an OPTIONAL whose unmatched rows a filter drops', () => {
    expect(rewritesOf(adults)).toEqual(['optional-to-join', 'merge-joins', 'filter-early']);
  });

  test('hands over the plan as it is written when its time is up', () => {
    expect(rewritesOf(adults, { maxPlanningMs: 0 })).toEqual([]);
    expect(new Evaluation(adults, { maxPlanningMs: 0 }).add('ann knows bob, bob age 30')).toEqual(['ann bob 30']);
  });

  test('does not apply quadratically many rewrites to a long query', () => {
    let operation = KNOWS;
    for (let at = 0; at < 300; at++) {
      const input = { type: 'join', inputs: [operation, patterns(`?a p${at} ?o${at}`)] };
      operation = { type: 'extend', input, variable: `c${at}`, expression: expression('str', `?o${at}`) };
    }
    // To move each pattern past each BIND would take 45,000.
    expect(rewritesOf(operation).length).toBeLessThan(15_000);
  });
});
