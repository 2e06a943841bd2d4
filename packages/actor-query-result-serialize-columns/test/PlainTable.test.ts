import { DataFactory } from 'rdf-data-factory';
import { PlainTable } from '../lib/PlainTable';

const DF = new DataFactory();

test('columns fit the first rows, grow for later ones, and show control codes as text', () => {
  const columns = new PlainTable(['name', 'n']);
  columns.add([DF.literal('Alice'), DF.blankNode('b')]);
  columns.add([undefined, DF.literal('1')]);
  expect(columns.flush()).toBe('name   n\n-----  ---\nAlice  _:b\n       1\n');
  columns.add([DF.literal('a\n\u001B[2J'), DF.literal('2')]);
  expect(columns.flush()).toBe('a\\n\\u001b[2J  2\n');
});
