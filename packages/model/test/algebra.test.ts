import fc from 'fast-check';
import {
  certainVariables,
  childrenOf,
  Names,
  nodesOf,
  possibleVariables,
  requiredOf,
  withoutStack,
} from '../lib/internal';

const variable = value => ({ termType: 'Variable', value });
const iri = { termType: 'NamedNode', value: 'urn:p' };
const pattern = (subject, object) => ({
  type: 'pattern',
  pattern: { subject: variable(subject), predicate: iri, object: variable(object) },
});
const exists = inner => ({ exists: [{ variable: '@exists', pattern: inner }] });
const [ab, bc, cd] = [pattern('a', 'b'), pattern('b', 'c'), pattern('c', 'd')];

test.each([
  ['a join', { type: 'join', inputs: [ab, bc] }, 'abc', 'abc'],
  ['UNION', { type: 'union', inputs: [ab, bc] }, 'abc', 'b'],
  ['OPTIONAL', { type: 'optional', input: ab, right: bc }, 'abc', 'ab'],
  ['MINUS', { type: 'minus', input: ab, right: bc }, 'ab', 'ab'],
  ['EXISTS', { type: 'filter', input: ab, condition: exists(bc) }, 'ab', 'ab'],
  ['BIND', { type: 'extend', input: ab, variable: 'x', expression: { exists: [] } }, 'abx', 'ab'],
  ['GRAPH', { type: 'graph', input: ab, name: variable('g') }, 'abg', 'abg'],
  ['VALUES', { type: 'values', variables: ['a', 'b'], rows: [[iri, undefined]] }, 'ab', 'a'],
  ['a subquery', { type: 'project', input: ab, variables: ['b', 'x'] }, 'bx', 'b'],
  ['GROUP BY', { type: 'group', input: ab, keys: ['a'], aggregates: [{ variable: 'n', exists: [] }] }, 'an', 'a'],
  ['SERVICE SILENT', { type: 'service', endpoint: iri, silent: true, variables: ['a'], certain: ['a'] }, 'a', ''],
])('the possible and the certain variables of %s', (_, operation, possible, certain) => {
  expect([possibleVariables, certainVariables].map(of => [...of(operation)].join(''))).toEqual([possible, certain]);
});

test('the patterns of a right side and of EXISTS are below an operation, but are not required', () => {
  const optional = { type: 'optional', input: ab, right: bc, condition: exists(cd) };
  expect(nodesOf(optional, childrenOf)).toEqual([optional, ab, bc, cd]);
  expect(requiredOf(optional)).toEqual([optional, ab]);
});

test('a chain can be longer than the call stack', () => {
  let chain = ab;
  for (let at = 0; at < 30_000; at++) {
    chain = { type: 'extend', input: chain, variable: `v${at}`, expression: { exists: [] } };
  }
  const depth = withoutStack(function* ({ input }) {
    return input ? 1 + (yield input) : 0;
  }, chain);
  expect([depth, possibleVariables(chain).size, certainVariables(chain).size]).toEqual([30_000, 30_002, 2]);
});

test('a set of names stays as it is, however the sets that share its storage grow', () => {
  const step = fc.tuple(fc.nat(), fc.array(fc.constantFrom(...'abcdef'), { maxLength: 3 }));
  fc.assert(
    fc.property(fc.array(step), steps => {
      const pairs = [[Names.of(), new Set()]];
      for (const [pick, added] of steps) {
        const [names, plain] = pairs[pick % pairs.length];
        pairs.push([names.with(added), new Set([...plain, ...added])]);
      }
      for (const [names, plain] of pairs) {
        expect([...names]).toEqual([...plain]);
        expect([...'abcdef'].filter(name => names.has(name))).toEqual([...plain].sort());
      }
    }),
    { seed: 1 },
  );
});
