import { XSD } from '@mapless/model';
import { DataFactory } from 'rdf-data-factory';
import { compile, flatCall, formatExpression, isPure, neededBy, termOf, variablesIn } from '../lib/internal';

const DF = new DataFactory();
const number = value => ({ type: 'constant', term: DF.literal(String(value), DF.namedNode(`${XSD}integer`)) });
const [a, b, c] = [...'abc'].map(name => ({ type: 'variable', name }));
const call = (name, ...args) => flatCall(name, args);

function evaluated(tree) {
  const value = compile(tree, { shared: {}, variable: () => () => undefined })({});
  return value && termOf(value).value;
}

/** 100 - 2 + 3 - 2 + 3 and so on, with this many subtractions. */
function alternating(count, start = number(100)) {
  return Array.from({ length: count }).reduce(tree => call('+', call('-', tree, number(2)), number(3)), start);
}

test('a chain of one connective is one call, however it is bracketed', () => {
  expect(formatExpression(call('||', call('||', a, b), call('||', c, call('&&', a, b))))).toBe(
    '?a || ?b || ?c || (?a && ?b)',
  );
});

test.each([1, 8, 9, 20_000])('arithmetic of %i pairs goes from left to right, and an error goes through it', count => {
  expect(evaluated(alternating(count))).toBe(String(100 + count));
  expect(evaluated(call('*', alternating(count), number(2)))).toBe(String(200 + 2 * count));
  expect(evaluated(alternating(count, a))).toBeUndefined();
});

test('what can be told of a tree without evaluating it', () => {
  const tree = call('>', alternating(20, a), call('coalesce', b, number(0)));
  expect([variablesIn(tree), neededBy(tree), isPure(tree)]).toEqual([['a', 'b'], ['a'], true]);
  expect(isPure(call('+', a, call('rand')))).toBe(false);
});
