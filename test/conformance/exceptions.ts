// The dataset differs from the test's.
const UNION = 'The test keeps its named graphs out of the default graph, which here holds every triple.';
const NAMED = "The test's default data is in no named graph, but here its document is one.";
const BOTH = `${UNION} ${NAMED}`;

// SPARQL 1.2 forbids these queries. A released Mapless accepts them, and so every later one does (docs/api.md).
const REBINDS = 'It is accepted that SELECT assigns a variable of GROUP BY. The rows are those where the two agree.';

/**
 * The tests that Mapless is known to fail, each with its reason. A key is the name that the runner prints, such as
 * `sparql10/graph#dawg-graph-02`. An exception that passes fails the run, so the list cannot go stale.
 */
const DIRECTION = 'JSON-LD 1.1 drops a direction, which RDF 1.1 cannot hold. Mapless keeps it, as RDF 1.2 does.';
const COMPOUND = 'It wants the experimental option rdfDirection: compound-literal.';

export const exceptions: Record<string, string> = {
  'sparql10/graph#dawg-graph-02': UNION,
  'sparql10/graph#dawg-graph-05': UNION,
  'sparql10/graph#dawg-graph-04': NAMED,
  'sparql10/graph#dawg-graph-06': NAMED,
  'sparql11/subquery#subquery04': NAMED,
  'sparql11/aggregates#agg-empty-group-count-graph': NAMED,
  'sparql11/bindings#graph': NAMED,
  'sparql12/eval-triple-terms#graphs-2': NAMED,
  'sparql12/eval-triple-terms#expr-1': NAMED,
  'sparql10/algebra#join-combo-2': BOTH,
  'sparql10/graph#dawg-graph-07': BOTH,
  'sparql10/graph#dawg-graph-08': BOTH,
  'sparql10/graph#dawg-graph-09': BOTH,
  'sparql10/graph#dawg-graph-10b': BOTH,
  'sparql10/graph#dawg-graph-11': BOTH,

  'sparql12/syntax#group-by-scope-bad-1': REBINDS,
  'sparql12/syntax#group-by-scope-bad-2': REBINDS,
  'sparql12/syntax#group-by-scope-bad-3': REBINDS,
  'sparql12/syntax#duplicated-values-variable': 'It is accepted that VALUES lists a variable twice. The last counts.',

  'sparql10/open-world#date-1':
    'The test wants a date without a time zone to equal none that has one. ' +
    'XPath gives it the implicit time zone (Functions and Operators 3.1, op:date-equal), which here is UTC.',

  ...Object.fromEntries(['di02', 'di04', 'di05', 'di06'].map(id => [`json-ld/toRdf#t${id}`, DIRECTION])),
  'json-ld/toRdf#tdi11': COMPOUND,
  'json-ld/toRdf#tdi12': COMPOUND,
  'json-ld/toRdf#te075': 'It wants generalized RDF, with a blank node as a predicate.',
};
