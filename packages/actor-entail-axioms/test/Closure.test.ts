import { DataFactory } from 'rdf-data-factory';
import { Closure } from '../lib/closure/Closure';
import { Saturation } from '../lib/closure/Saturation';
import { SAME_AS } from '../lib/vocabulary';

const DF = new DataFactory();
const term = (name: string) => (name.startsWith('?') ? DF.variable(name.slice(1)) : DF.namedNode(name));
const triple = (text: string) => DF.quad(...(text.split(' ').map(term) as [never, never, never]));
const SIZE = 2000;

/** The distinct triples that are entailed, and the work: the facts that were made, and those that were shown. */
function run(pattern: string, transitive: string[], line: (at: number) => string[]) {
  const spies = [jest.spyOn(Saturation.prototype, 'add'), jest.spyOn(Saturation.prototype, 'show')];
  const entailed = new Set<string>();
  let told = 0;
  const closure = new Closure([triple(pattern)], true, false, ({ subject, object }) => {
    told++;
    entailed.add(`${subject.value} ${object.value}`);
  });
  transitive.forEach(iri => closure.accept({ construct: '', kind: 'transitive', term: iri, target: iri }));
  for (let at = 0; at < SIZE; at++) {
    line(at).forEach(text => closure.add(triple(text), at));
    closure.saturate();
  }
  const work = spies.reduce((sum, spy) => sum + spy.mock.calls.length, told);
  jest.restoreAllMocks();
  return { entailed: entailed.size, work };
}

test.each([
  ['n0 label ?x', SIZE],
  [`n0 ${SAME_AS} ?x`, SIZE + 1],
  ['?x label l5', SIZE + 1],
])('a large group of names takes linear work for %s', (pattern, expected) => {
  const { entailed, work } = run(pattern, [], at => [`n${at} ${SAME_AS} n${at + 1}`, `n${at} label l${at}`]);
  expect(entailed).toBe(expected);
  expect(work).toBeLessThan(10 * SIZE);
});

test.each([
  ['n0 next ?x', SIZE - 1],
  [`?x next n${SIZE / 2}`, SIZE / 2 - 1],
  ['?x other ?y', 0],
])('a long transitive chain takes linear work for %s', (pattern, expected) => {
  const { entailed, work } = run(pattern, ['next'], at => [`n${at} next n${at + 1}`]);
  expect(entailed).toBe(expected);
  expect(work).toBeLessThan(10 * SIZE);
});
