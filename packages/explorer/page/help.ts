import type { ISettings } from '@mapless/endpoint/internal/portable';

const HELP: Record<keyof ISettings['strategies'], Record<string, string>> = {
  follow: {
    none: 'follows nothing.',
    all: 'follows every IRI of every triple.',
    bound: "follows the IRIs in partial solutions that are connected to the query's constants or seeds.",
    containers: 'follows the members of an LDP container, except binary files.',
    headers: 'follows a Link header with rel=describedby.',
    match: 'follows the subject and object of each triple that matches a pattern of the query.',
    paging: 'follows the pages of Hydra, TREE and LDES collections, and a Link header with rel=next.',
    predicates: 'follows the predicate of each triple that matches a pattern of the query.',
    'see-also': 'follows the objects of rdfs:seeAlso.',
    solid: "follows a WebID's storages, profiles and type indexes, and their containers.",
    activities: 'reads ActivityStreams collections, such as outboxes, to their end.',
    void: 'with Focus, asks the endpoint or index that a publisher names in VoID who links to a resource.',
  },
  priority: {
    guided: 'learns which kinds of link give rows.',
    bfs: 'takes links in the order found, so the nearest come first.',
    dfs: 'takes the deepest link first.',
    random: 'takes links in a random order that is the same in each run.',
    indegree: 'prefers links that many documents hold.',
    pagerank: 'prefers links with a high PageRank in the graph so far.',
    rcc1: 'prefers links from documents that gave many solutions.',
    rcc2: 'is rcc1 over the documents up to two links back.',
    rel1: 'prefers links from many documents that gave a solution.',
    rel2: 'is rel1 over the documents up to two links back.',
    is: 'prefers links that a large partial solution mentions.',
    isrcc1: 'multiplies the scores of is and rcc1.',
    isrcc2: 'multiplies the scores of is and rcc2.',
    isrel1: 'multiplies the scores of is and rel1.',
    isrel2: 'multiplies the scores of is and rel2.',
    oracle: "goes by an earlier run's report, which the server must be given.",
  },
  join: {
    'symmetric-hash': 'gives each row once its last triple is in.',
    separated: 'walks first and joins afterwards, so rows come late.',
    iterator: 'fetches only what partial solutions mention, and may miss rows.',
  },
  plan: {
    default: 'is adaptive, or zero-knowledge for the iterator.',
    adaptive: 'joins next the pattern with the fewest partners so far.',
    'zero-knowledge': 'orders the patterns by their shape alone.',
    written: 'joins the patterns in the order typed.',
  },
};

/** The rest of a sentence that starts with the strategy's name. */
export function helpFor(option: keyof typeof HELP, name: string): string {
  return Object.hasOwn(HELP[option], name) ? HELP[option][name] : "comes from this server's own configuration.";
}
