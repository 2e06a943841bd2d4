import { TinyWeb } from '../support/tinyWeb';

const CASES = {
  // The class X does not link back to its instance c.
  'Example 1 of Hartig 2011': {
    web: {
      X: '<X> <subClassOf> <Y> .',
      a: '<b> <p2> <a> .',
      b: '<b> <label> "B" . <c> <p1> <b> .',
      c: '<c> a <X> .',
    },
    query: 'SELECT * { ?x a <X> . ?x <p1> ?y . ?y <label> ?z . ?y <p2> <a> }',
    row: { x: 'c', y: 'b', z: 'B' },
  },
  'the book query of the 2013 slides': {
    web: {
      orgaX: '<alice> <affiliated_with> <orgaX> .',
      alice: '<alice> <interested_in> <b1>, <yoga> .',
      b1: '<b1> a <Book> .',
      Book: '<Book> <subClassOf> <CreativeWork> .',
    },
    query: 'SELECT * { ?b a <Book> . ?p <interested_in> ?b . ?p <affiliated_with> <orgaX> }',
    row: { p: 'alice', b: 'b1' },
  },
};

function orders(patterns) {
  return patterns.length <= 1
    ? [patterns]
    : patterns.flatMap((first, at) => orders(patterns.toSpliced(at, 1)).map(rest => [first, ...rest]));
}

describe.each(Object.entries(CASES))('%s', (_, { web, query, row }) => {
  test('the iterator finds nothing in the order as written', async () => {
    expect(await new TinyWeb(web).select(query, { join: 'iterator', plan: 'written' })).toEqual([]);
  });

  test('the iterator finds the row in the planned order', async () => {
    expect(await new TinyWeb(web).select(query, { join: 'iterator' })).toEqual([row]);
  });

  test.each(['symmetric-hash', 'separated'])('%s finds the row in every order', async join => {
    for (const order of orders(/\{ (.*) \}/u.exec(query)[1].split(' . '))) {
      expect(await new TinyWeb(web).select(`SELECT * { ${order.join(' . ')} }`, { join, plan: 'written' })).toEqual([
        row,
      ]);
    }
  });
});
