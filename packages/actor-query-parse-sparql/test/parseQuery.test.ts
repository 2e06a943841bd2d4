import { DataFactory } from 'rdf-data-factory';
import { parseQuery } from '../lib/parseQuery';

const parse = query => () => parseQuery(query, undefined, new DataFactory());

test('an error shows its line, with a mark under the place', () => {
  expect(parse('SELECT * {\r\n\t?s ?p }\r\n')).toThrow(
    [
      'Error in the query at line 2, column 8: unexpected "}".',
      '   ?s ?p }',
      '         ^',
      'Expected a variable, an IRI, a literal, a blank node',
    ].join('\n'),
  );
});

test.each([
  ['ASK { <my:x> ?p "my:" , my:y }', 'column 25: the prefix "my:"', 'PREFIX my: <its namespace>'],
  ['SELECT * { ?s ?p ?o', 'column 20: the query ends too early', 'Expected "}"'],
  ['SELECT * { ?s ?p ?o ?a ?b ?c }', 'column 21: unexpected "?a"', 'a "." between two triple patterns'],
  ['SELECT * { ?s ?p ?o } }', 'column 23: unexpected "}"', 'a "}" too many'],
  ['SELEC * {}', 'column 1: unknown word "SELEC"', 'Check the spelling'],
  ['SELECT * { ?s ?p "open }', 'column 18: this string is not closed', 'Close it'],
  ['SELECT * { ?s ?p “curly” }', 'column 18: unexpected "“"', 'plain quotes'],
  ['SELECT * { <me> ?p ?o }', 'column 12: the IRI <me> is relative', '--base-iri'],
  ['SELECT ?o { ?s ?p ?o } GROUP BY ?s', 'neither grouped nor aggregated', 'Add it to GROUP BY'],
  ['PREFIX a: <a:> # nothing', 'The query is empty', 'SELECT'],
  ['DELETE WHERE { ?s ?p ?o }', 'This is an update', 'SELECT'],
])('%s gets its place and the mend', (query, place, mend) => {
  expect(parse(query)).toThrow(place);
  expect(parse(query)).toThrow(mend);
});

const deep = inner => `${'ABS('.repeat(40)}${inner}${')'.repeat(40)}`;
const algebraOf = query => parse(query)().operation;
const operands = expression => (expression.args ? expression.args.flatMap(operands) : [expression.term.value]);

test('an error deep in an expression has its place', () => {
  const query = `ASK { FILTER(${deep('1 + * 2')}) }`;
  expect(parse(query)).toThrow(`column ${query.indexOf('*') + 1}: unexpected "*"`);
});

test('an aggregate deep in an expression groups the query, and is refused in a filter', () => {
  expect(algebraOf(`SELECT (${deep('SUM(?o)')} AS ?n) { ?s ?p ?o }`).input.input.type).toBe('group');
  expect(parse(`ASK { FILTER(${deep('SUM(?o)')}) }`)).toThrow(/aggregat/iu);
});

test('a long chain keeps the order of its operands, and arithmetic goes from left to right', () => {
  const numbers = Array.from({ length: 100 }, (_, at) => String(at));
  const [or, minus] = [' || ', ' - '].map(sign => algebraOf(`ASK { FILTER(${numbers.join(sign)}) }`).input.expression);
  expect([or, minus].map(operands)).toEqual([numbers, numbers]);
  expect(operands(minus.args[1])).toEqual(['99']);
});
