import { Dictionary } from '@mapless/evaluation';
import { DataFactory } from 'n3';
import { SmallGraph } from '../../../test/support/smallGraph';
import { GuidedPrioritizer } from '../lib/GuidedPrioritizer';
import { Kind } from '../lib/Kind';

const term = name => (name.startsWith('?') ? DataFactory.variable(name.slice(1)) : DataFactory.namedNode(name));
const triple = text => DataFactory.quad(...text.split(' ').map(term));

/** A walk for a query of these patterns. Its function lets a document of these triples arrive. */
function walkFor(...texts) {
  const patterns = texts.map(triple);
  const query = {
    patterns,
    operation: { type: 'join', inputs: patterns.map(pattern => ({ type: 'pattern', pattern })) },
  };
  const graph = new SmallGraph(queue => new GuidedPrioritizer(query, { queue, linkOf: iri => graph.link(iri), terms: new Dictionary(DataFactory) }));
  const arrive = (name, ...triples) => {
    const quads = triples.map(triple);
    graph.fetch(name, ...quads.flatMap(({ subject, object }) => [subject.value, object.value]));
    graph.prioritizer.onDocument(graph.link(name), { quads });
    graph.prioritizer.beforeLookUps(0);
  };
  return { graph, arrive };
}

test('a link starts with the prior of its partial solution', () => {
  const { graph, arrive } = walkFor('me p ?a', '?a q ?b', '?b r ?c');
  arrive('me', 'me p open', 'me p closed', 'closed q further', 'stray q astray');
  const rates = Object.entries(graph.queue()).map(([name, priority]) => [name, 2 ** priority]);
  expect(Object.fromEntries(rates)).toEqual({
    further: expect.closeTo(4 / 2, 6),
    open: expect.closeTo(4 / 4, 6),
    closed: expect.closeTo((4 * 0.1) / 2, 6),
    astray: expect.closeTo((4 * 0.02) / 4, 6),
    stray: expect.closeTo((4 * 0.02 * 0.1) / 4, 6),
  });
});

test("a kind's rate is its gain per look-up, or more if it leads to better links", () => {
  const bonuses = [];
  const [near, far] = [0, 1].map(at => new Kind(1, { setBonus: bonus => (bonuses[at] = bonus) }));
  near.lookUps = 9;
  near.revise();
  expect([near.rate, bonuses]).toEqual([3 / 12, [-2, 0]]);
  near.ledTo(far);
  Object.assign(far, { lookUps: 1, gain: 37 });
  far.revise();
  expect([far.rate, near.rate]).toEqual([40 / 4, (3 + 10) / 13]);
});

test('a poor link gets its turn while good ones keep coming, and no link is re-ranked by itself', () => {
  const { graph, arrive } = walkFor('me p ?a', '?a q ?b');
  const poor = Array.from({ length: 1000 }, (_, at) => `x${at} q y`);
  arrive('me', 'me p n0', ...poor);
  for (let at = 0; at < 30_000; at++) {
    arrive(`n${at}`, `n${at} q y`, `me p n${at + 1}`);
  }
  const { x0, n30000 } = graph.queue();
  expect(x0).toBeGreaterThan(n30000);
  expect(graph.reranks).toBe(0);
});
