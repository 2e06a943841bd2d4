import { SmallGraph } from '../../../test/support/smallGraph';
import { indegreePrioritizer } from '../lib/indegreePrioritizer';
import { PageRankPrioritizer } from '../lib/PageRankPrioritizer';

describe('indegree', () => {
  test('counts each document that holds the link once', () => {
    const graph = new SmallGraph(indegreePrioritizer).fetch('s', 'a', 'x', 'x', 'y').fetch('a', 'x', 'z');
    expect(graph.queue()).toEqual({ x: 2, y: 1, z: 1 });
  });

  test('gives the edges of a redirect to its target', () => {
    const graph = new SmallGraph(indegreePrioritizer).fetch('s', 'a', 'b', 'old').fetch('a', 'old', 'new');
    expect(graph.redirect('old', 'new').queue()).toEqual({ b: 1, new: 2 });
    expect(graph.fetch('b', 'old').queue()).toEqual({ new: 3 });
  });
});

describe('pagerank', () => {
  const exact = () => new SmallGraph(queue => new PageRankPrioritizer(queue, 1e-12));

  test('passes on 0.85 of a score in equal shares', () => {
    // s = 0.15, a = 0.15 + 0.85 s / 2, x = a + 0.85 a / 2, y = 0.15 + 0.85 a / 2
    const graph = exact().fetch('s', 'a', 'x');
    expect(graph.queue()).toEqual({ a: expect.closeTo(0.21375, 9), x: expect.closeTo(0.21375, 9) });
    expect(graph.fetch('a', 'x', 'y').queue()).toEqual({
      x: expect.closeTo(0.30459375, 9),
      y: expect.closeTo(0.24084375, 9),
    });
  });

  test('reaches the fixed point of a cycle', () => {
    // s = 0.15 + 0.85 a and a = x = 0.15 + 0.425 s, so x = 0.21375 / 0.63875.
    const graph = exact().fetch('s', 'a', 'x');
    graph.queue();
    expect(graph.fetch('a', 's').queue().x).toBeCloseTo(0.21375 / 0.63875, 9);
  });

  test('does not touch all the links of a hub for each document that links back to it', () => {
    const spokes = Array.from({ length: 4000 }, (_, at) => `d${at}`);
    const graph = new SmallGraph(queue => new PageRankPrioritizer(queue)).fetch('hub', ...spokes);
    for (const spoke of spokes) {
      graph.fetch(spoke, 'hub').prioritizer.beforeLookUps();
    }
    expect(graph.reranks).toBeLessThan(spokes.length ** 2 / 10);
  });
});
