import { treeOf, written } from '../../../test/support/expressions';
import { BlankNodes, compile, compileAsync, isPure, isSynchronous, variablesIn } from '../lib/internal';

const scope = { shared: { blankNodes: new BlankNodes(), warn: () => undefined }, variable: () => () => undefined };

/** `:echo` gives its argument, and notes it. */
function withEcho(text, calls = []) {
  const call = async ([term]) => {
    calls.push(term?.value);
    return term;
  };
  const replace = node =>
    node.args
      ? { ...node, args: node.args.map(replace), ...(node.name === 'urn:v:echo' && { type: 'external', call }) }
      : node;
  return replace(treeOf(text));
}

test.each([
  [':echo(:echo(1) + :echo(2)) * 2', '6', ['1', '2', '3']],
  ['IF(:echo(false), :echo(1), :echo(2))', '2', ['false', '2']],
  [':echo(true) || :echo(2)', 'true', ['true']],
  ['COALESCE(:echo(?x), :echo(1), :echo(2))', '1', [undefined, '1']],
])('%s is %s, with each needed call made once', async (text, result, expected) => {
  const calls = [];
  expect(written(await compileAsync(withEcho(text, calls), scope)({}))).toBe(result);
  expect(calls).toEqual(expected);
});

test('a fresh value stays the same while an evaluation waits, and evaluations do not mix', async () => {
  const calls = [];
  const evaluate = compileAsync(withEcho('IF(STR(:echo(STRUUID())) = "", 0, :echo(1))', calls), scope);
  expect((await Promise.all([evaluate({}), evaluate({})])).map(written)).toEqual(['1', '1']);
  expect([calls.length, new Set(calls).size]).toEqual([4, 3]);

  const draws = [0.25, 0.75];
  const random = jest.spyOn(Math, 'random').mockImplementation(() => draws.shift());
  const result = await compileAsync(withEcho('IF(RAND() < 0.5, :echo(1), 2)'), scope)({});
  random.mockRestore();
  expect(written(result)).toBe('1');
});

test('a labelled blank node is one within a row, and another in the next', () => {
  const evaluate = compile(treeOf('BNODE("a")'), scope);
  const row = {};
  expect(evaluate(row)).toBe(evaluate(row));
  expect(evaluate(row)).not.toEqual(evaluate({}));
});

test.each([
  ['?a + ?b * ?a', ['a', 'b'], true, true],
  ['?a + RAND()', ['a'], false, true],
  ['-:echo(?c)', ['c'], false, false],
])('what is known of %s', (text, ...facts) => {
  expect([variablesIn, isPure, isSynchronous].map(tell => tell(withEcho(text)))).toEqual(facts);
});
