// The dataset differs from the test's. Stock Comunica passes these, apart from the last two of the second kind.
const UNION = 'The test keeps its named graphs out of the default graph, which here holds every triple.';
const NAMED = "The test's default data is in no named graph, but here its document is one.";
const BOTH = `${UNION} ${NAMED}`;

// Comunica's expression evaluator gives another value, and stock Comunica fails these too.
const ILL_TYPED = 'Comparing an ill-typed literal with itself is an error, where the test has true.';
const UNKNOWN_TYPE = 'Comparing a tagged string with an ill-typed or unknown literal is an error, not "unequal".';

/**
 * The tests that Mapless is known to fail, each with its reason. A key is the name that the runner prints, such as
 * `sparql10/graph#dawg-graph-02`. An exception that passes fails the run, so the list cannot go stale.
 */
export const exceptions: Record<string, string> = {
  'sparql10/graph#dawg-graph-02': UNION,
  'sparql10/graph#dawg-graph-05': UNION,
  'sparql10/graph#dawg-graph-04': NAMED,
  'sparql10/graph#dawg-graph-06': NAMED,
  'sparql11/subquery#subquery04': NAMED,
  'sparql11/aggregates#agg-empty-group-count-graph': NAMED,
  'sparql11/bindings#graph': NAMED,
  'sparql10/algebra#join-combo-2': BOTH,
  'sparql10/graph#dawg-graph-07': BOTH,
  'sparql10/graph#dawg-graph-08': BOTH,
  'sparql10/graph#dawg-graph-09': BOTH,
  'sparql10/graph#dawg-graph-10b': BOTH,
  'sparql10/graph#dawg-graph-11': BOTH,

  'sparql10/open-world#open-eq-07': ILL_TYPED,
  'sparql10/open-world#open-eq-08': UNKNOWN_TYPE,
  'sparql10/open-world#open-eq-10': UNKNOWN_TYPE,
  'sparql10/open-world#open-eq-11': UNKNOWN_TYPE,
  'sparql10/open-world#open-eq-12': UNKNOWN_TYPE,
  'sparql10/open-world#date-1':
    'A date without a time zone is taken to be in the local one, so it can equal one in UTC.',
  'sparql10/open-world#date-2': 'Comparing a date with a dateTime is an error, where the test has "unequal".',
};
