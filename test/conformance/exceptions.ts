/**
 * The tests that Mapless is known to fail, each with its reason. A key is the name that the runner prints, such as
 * `sparql10/graph#dawg-graph-02`. An exception that passes fails the run, so the list cannot go stale.
 */
export const exceptions: Record<string, string> = {};
