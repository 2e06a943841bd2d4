import { ArrayIterator, range } from 'asynciterator';
import { text } from 'node:stream/consumers';
import { cellsOf, entriesOf, textOfRows, xmlText } from '../lib';

const rowsOf = (...rows) => new ArrayIterator(rows, { autoStart: false });
const [one, two] = [{ value: '1' }, { value: '2' }];
const row = new Map(Object.entries({ a: one, c: two }));

test.each([
  [[], '[]'],
  [['a', 'b'], '[A,B]'],
])('the rows %j stand between the head and the foot', async (rows, expected) => {
  const layout = { head: '[', row: each => each.toUpperCase(), separator: ',', foot: ']' };
  expect(await text(textOfRows(rowsOf(...rows), layout))).toBe(expected);
});

test('rows are read only as fast as the text is, and their error is passed on', async () => {
  let made = 0;
  const rows = range(1, Infinity);
  const data = textOfRows(rows, { row: () => `${made++}\n` });
  data.read();
  await new Promise(setImmediate);
  expect(made).toBeGreaterThan(0);
  expect(made).toBeLessThan(30_000);
  rows.destroy(new Error('gone'));
  await expect(text(data)).rejects.toThrow('gone');
});

test('a row that the format cannot hold fails the text, and ends the rows', async () => {
  const rows = rowsOf('fine', 'a\vb', 'never');
  const data = textOfRows(rows, { row: each => xmlText(each, what => new Error(what)) });
  await expect(text(data)).rejects.toThrow('the control code in "a\\u000bb"');
  expect(rows.destroyed).toBe(true);
});

test('an unbound variable has an empty cell, and no entry', () => {
  expect(cellsOf(['a', 'b', 'c'], ',', term => term.value)(row)).toBe('1,,2');
  expect(entriesOf(['b', 'a', 'd', 'c'], ',', name => term => `${name}=${term.value}`)(row)).toBe('a=1,c=2');
});

test('a term that repeats in its column is written once', () => {
  const textOf = jest.fn(term => term.value);
  const cells = cellsOf(['a'], ',', textOf);
  expect([one, one, two].map(term => cells(new Map([['a', term]])))).toEqual(['1', '1', '2']);
  expect(textOf).toHaveBeenCalledTimes(2);
});

test('XML escapes its signs and a carriage return, and keeps a pair of surrogates', () => {
  expect(xmlText('<a&b>\r\n😀', Error)).toBe('&lt;a&amp;b&gt;&#13;\n😀');
});
