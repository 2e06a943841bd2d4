import { analyseQuery } from './analyseQuery';
import { type Answer, evaluate, storeOf } from './evaluate';
import { type LinkRule, linksOf } from './links';
import { irisOf, walk } from './walk';

/** The keys mean what they mean in the engine's context. */
export interface IReferenceOptions {
  fetch: (url: string, init: RequestInit) => Promise<Response>;
  sources?: string[];
  /** Default: `match`, `containers` and `paging`. */
  follow?: LinkRule[];
  proxy?: string;
  baseIRI?: string;
}

export interface IReference {
  rows: Answer;
  /** The URLs of the reachable documents, after redirects. Sorted. */
  documents: string[];
  /** Every URL that has to be requested, once: those of documents, redirects and failures. Sorted. */
  requests: string[];
  /** The URLs that gave neither a document nor a redirect. Sorted. */
  failures: string[];
}

/** Finds all reachable documents, and then evaluates the query over them. */
export async function answerByDefinition(query: string, options: IReferenceOptions): Promise<IReference> {
  const { fetch, sources = [], follow = ['match', 'containers', 'paging'], proxy = '', baseIRI } = options;
  const { patterns, constants, graphs } = analyseQuery(query, baseIRI);
  const predicates = follow.includes('predicates') ? patterns.flatMap(pattern => pattern.predicate ?? []) : [];
  const seeds = sources.length > 0 ? sources : irisOf([...constants, ...predicates]);

  const { documents, requests, failures } = await walk(
    [...seeds, ...graphs],
    document => follow.flatMap(rule => linksOf(rule, document, patterns)),
    url => fetch(proxy + url, { redirect: 'manual' }),
  );
  return {
    rows: evaluate(query, storeOf(documents), baseIRI),
    documents: documents.map(document => document.url).sort(),
    requests,
    failures,
  };
}
