import fc from 'fast-check';
import { SmallGraph } from '../../../test/support/smallGraph';
import { solutionsPrioritizer } from '../lib/solutionsPrioritizer';

const graphFor = scoring => new SmallGraph(queue => solutionsPrioritizer(queue, scoring));

// The counters are s: 3, a: 2, b: 1, c: 0. Two ways lead from s to y, and s counts once.
test.each([
  ['rcc1', { vertexScore: 'rcc' }, { x: 3, y: 3, z: 0 }],
  ['rcc2', { vertexScore: 'rcc', twoSteps: true }, { x: 3, y: 6, z: 1 }],
  ['rel1', { vertexScore: 'rel' }, { x: 1, y: 2, z: 0 }],
  ['rel2', { vertexScore: 'rel', twoSteps: true }, { x: 1, y: 3, z: 1 }],
  ['is', { partialSolutions: true }, { x: 0, y: 3, z: 2 }],
  ['isrcc1', { vertexScore: 'rcc', partialSolutions: true }, { x: 0, y: 9, z: 0 }],
  ['isrcc2', { vertexScore: 'rcc', twoSteps: true, partialSolutions: true }, { x: 0, y: 18, z: 2 }],
  ['isrel1', { vertexScore: 'rel', partialSolutions: true }, { x: 0, y: 6, z: 0 }],
  ['isrel2', { vertexScore: 'rel', twoSteps: true, partialSolutions: true }, { x: 0, y: 9, z: 2 }],
])('%s', (_, scoring, expected) => {
  const graph = graphFor(scoring).fetch('s', 'a', 'b', 'x').fetch('a', 'y').solution('s', 'a');
  graph.queue();
  graph.fetch('b', 'y', 'c').fetch('c', 'z').solution('s', 'a').solution('s', 'b');
  expect(graph.partial(3, 'y').partial(2, 'y', 'z').partial(1, 'z').queue()).toEqual(expected);
});

test('the scores are those of the formulas, however documents and solutions interleave', () => {
  const name = fc.constantFrom(...'abcdefgh');
  const steps = fc.uniqueArray(fc.tuple(name, fc.array(name), fc.array(name)), { selector: ([from]) => from });
  fc.assert(
    fc.property(steps, fc.constantFrom('rcc', 'rel'), fc.boolean(), (documents, vertexScore, twoSteps) => {
      const graph = graphFor({ vertexScore, twoSteps });
      const [edges, counters] = [new Map(), new Map()];
      const sources = to => [...edges.keys()].filter(from => edges.get(from).includes(to));
      for (const [from, targets, used] of documents) {
        edges.set(from, targets);
        const provenance = [...new Set(used)].filter(document => edges.has(document));
        provenance.forEach(document => counters.set(document, (counters.get(document) ?? 0) + 1));
        const queue = graph
          .fetch(from, ...targets)
          .solution(...provenance)
          .queue();
        for (const [link, score] of Object.entries(queue)) {
          const near = new Set([...sources(link), ...(twoSteps ? sources(link).flatMap(sources) : [])]);
          const counts = [...near].map(document => counters.get(document) ?? 0);
          expect(score).toBe(
            counts.reduce((sum, count) => sum + (vertexScore === 'rcc' ? count : Math.sign(count)), 0),
          );
        }
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('an order listens only to the feedback that it needs', () => {
  expect(graphFor({ partialSolutions: true }).prioritizer.onSolution).toBeUndefined();
  expect(graphFor({ vertexScore: 'rel' }).prioritizer.onPartialSolution).toBeUndefined();
});
