import { CONNECTED, Connections, countPatterns, queryShape } from '../lib';
import { patterns, queryOf, triples } from '../../../test/support/evaluation';

/** For each term that is connected to a constant, how many patterns its largest partial solution has. */
function coversOf(query, ...documents) {
  const covers = {};
  const connections = new Connections(queryShape(queryOf(patterns(query))), ({ termId, cover }) => {
    if (cover & CONNECTED) {
      covers[connections.terms.term(termId).value] = countPatterns(cover);
    }
  });
  documents.forEach(text => connections.add(triples(text), false));
  return covers;
}

test('a term is connected by a chain from a constant, in any order of the documents', () => {
  const documents = ['ann knows bob, ann knows cy', 'bob in rome, dan in oslo'];
  for (const order of [documents, documents.toReversed()]) {
    expect(coversOf('ann knows ?f, ?f in ?city', ...order)).toEqual({ bob: 2, cy: 1, rome: 2 });
  }
});

test('a pattern with one variable at both ends takes only loops', () => {
  expect(coversOf('ann knows ?f, ?f likes ?f', 'ann knows bob, ann knows cy, bob likes bob, cy likes bob')).toEqual({
    bob: 2,
    cy: 1,
  });
});
