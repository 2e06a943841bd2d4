import type { IHttpRequest, IHttpResponse, IPattern } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { mediaTypeOf } from './http/responses';
import { textOf } from './read/decoding';

const DF = new DataFactory();

/** Servers and proxies commonly refuse longer URLs. */
const MAX_GET_LENGTH = 2000;

export const ACCEPT_RESULTS = 'application/sparql-results+json';

/** A query by the SPARQL 1.1 Protocol. */
export function queryRequest(endpoint: string, query: string, accept: string): IHttpRequest {
  const form = `query=${encodeURIComponent(query)}`;
  const url = `${endpoint}${endpoint.includes('?') ? '&' : '?'}${form}`;
  return url.length <= MAX_GET_LENGTH
    ? { url, headers: { accept } }
    : { url: endpoint, headers: { accept, 'content-type': 'application/x-www-form-urlencoded' }, body: form };
}

/** One query for the triples that match any of these patterns, so that a blank node is the same in all of them. */
export function constructQuery(patterns: readonly IPattern[]): string {
  const branches = patterns.map((pattern, position) => {
    const variables = ['s', 'p', 'o'].map(name => DF.variable(`${name}${position}`));
    const terms = [pattern.subject, pattern.predicate, pattern.object];
    const isOpen = ({ termType }: RDF.Term): boolean => termType === 'Variable' || termType === 'Quad';
    // A template without variables would be built from the solutions of the other branches too.
    const values = terms.some(isOpen) ? '' : `VALUES ?s${position} { ${formatTerm(terms[0])} } `;
    const built = terms
      .map((term, at) => formatTerm(isOpen(term) || (values && at === 0) ? variables[at] : term))
      .join(' ');
    return { built, where: `{ ${values}${built} }` };
  });
  return (
    `CONSTRUCT { ${branches.map(branch => branch.built).join(' . ')} } ` +
    `WHERE { ${branches.map(branch => branch.where).join(' UNION ')} }`
  );
}

/** Why an answer is not whole. Virtuoso sends 200 for an answer that it cut, and says so in a header. */
export function truncationOf({ status, headers }: IHttpResponse): string | undefined {
  const state = headers['x-sql-state'] ?? '00000';
  const [, last, length] = /^bytes 0-(\d+)\/(\d+)$/u.exec(headers['content-range'] ?? '') ?? [];
  if (headers['x-sparql-maxrows']) {
    return `The endpoint cut its answer at ${headers['x-sparql-maxrows']} rows`;
  }
  if (state !== '00000') {
    return `The endpoint cut its answer ${state === 'S1TAT' ? 'at its time limit' : `with the state ${state}`}`;
  }
  return status === 206 && Number(last) + 1 !== Number(length) ? 'The server sent only a part (206)' : undefined;
}

export async function parseResults(response: IHttpResponse, factory: DataFactory): Promise<Record<string, RDF.Term>[]> {
  const mediaType = mediaTypeOf(response);
  if (!mediaType.endsWith('json')) {
    throw new Error(`The answer is ${mediaType || 'of no media type'}, not ${ACCEPT_RESULTS}`);
  }
  const { SparqlJsonParser } = await import('sparqljson-parse');
  return new SparqlJsonParser({ dataFactory: factory }).parseJsonResults(JSON.parse(textOf(response)));
}
