import { Dictionary } from '@mapless/evaluation/internal';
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
  const graph = new SmallGraph(
    queue =>
      new GuidedPrioritizer(query, { queue, linkOf: iri => graph.link(iri), terms: new Dictionary(DataFactory) }),
  );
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
  // The kinds are made at the time of the first document.
  const rates = Object.entries(graph.queue()).map(([name, priority]) => [name, 2 ** (priority + 1 / 8)]);
  expect(Object.fromEntries(rates)).toEqual({
    further: expect.closeTo(4 / 2, 6),
    open: expect.closeTo(4 / 4, 6),
    closed: expect.closeTo((4 * 0.1) / 2, 6),
    astray: expect.closeTo((4 * 0.02) / 4, 6),
    stray: expect.closeTo((4 * 0.02 * 0.1) / 4, 6),
  });
});

describe('a kind', () => {
  const kindOf = prior => {
    const links = { setBonus: bonus => (links.bonus = bonus) };
    return new Kind(prior, links, 0);
  };

  test('has its gain per look-up as its rate, or more if it leads to better links', () => {
    const [near, far] = [kindOf(1), kindOf(1)];
    Array.from({ length: 9 }, () => near.tried(0));
    near.revise();
    expect([near.rate, near.links.bonus]).toEqual([3 / 12, -2]);

    near.ledTo(far);
    far.tried(0);
    far.gain = 37;
    far.revise();
    expect([far.rate, near.rate]).toEqual([40 / 4, (3 + 10) / 13]);
  });

  test('forgets half of its experience in 20 documents, and gives way to those that have waited', () => {
    const kind = kindOf(1);
    Array.from({ length: 8 }, () => kind.tried(0));
    kind.gain = 26;
    kind.tried(20);
    kind.revise();
    expect([kind.rate, kind.links.bonus]).toEqual([(3 + 13) / (3 + 4 + 1), 1 - 20 / 8]);
  });
});

test('a poor link gets its turn while good ones keep coming, and no link is re-ranked by itself', () => {
  const { graph, arrive } = walkFor('me p ?a', '?a q ?b');
  arrive('me', 'me p n0', 'poor q y');
  expect(graph.queue().poor).toBeLessThan(graph.queue().n0);
  for (let at = 0; at < 100; at++) {
    arrive(`n${at}`, `n${at} q y`, `me p n${at + 1}`);
  }
  expect(graph.queue().poor).toBeGreaterThan(graph.queue().n100);
  expect(graph.reranks).toBe(0);
});
