import type { Agent, Terms } from '@mapless/look-up/internal';
import { authorizationIn, BusyError, httpUrl, mediaTypeOf, StatusError, truncationOf } from '@mapless/look-up/internal';
import type { IAgent, IAnswer, IHttpRequest } from '@mapless/model';
import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Row } from './results';
import { isString, valuesClause } from './syntax';

const ACCEPT = 'application/sparql-results+json,application/sparql-results+xml;q=0.9';
/** Servers and proxies commonly refuse longer URLs. */
const MAX_GET_LENGTH = 2000;
/** What a server answers to a way of asking that it does not take. */
const OTHER_WAY = new Set([405, 414, 415, 431, 501]);
const TOO_LARGE = new Set([413, 414, 431]);

/** The three ways to ask in the SPARQL 1.1 Protocol, section 2.1. */
type Way = 'get' | 'form' | 'direct';

export interface IRows {
  rows: Row[];
  /** Why the server has not given all rows. */
  cut?: string;
  /** Why some of those that it gave are left out. */
  problem?: string;
  private: boolean;
}

/** Whether a query about fewer values may succeed. */
export function isTooLarge(error: unknown): boolean {
  return error instanceof StatusError && TOO_LARGE.has(error.status);
}

/**
 * How many values one request asks about. Which values share a request depends on when they arrive, so a replay would ask
 * what the recorded run has not. For a recording, each value therefore has a request of its own.
 */
export function batchOf(agent: IAgent): number {
  const { record, replay } = (agent as Partial<Agent>).options ?? {};
  return (record ?? replay) === undefined ? 100 : 1;
}

/** A client of one SPARQL endpoint, which learns how that wants to be asked. */
export class Endpoint {
  public readonly url: string;
  private readonly authorization?: string;
  private post?: Way;
  private tellsStringsApart?: Promise<boolean>;

  /** @param iri It may have `user:password@`. */
  public constructor(
    iri: string,
    public readonly agent: IAgent,
  ) {
    this.url = httpUrl(iri);
    this.authorization = authorizationIn(iri);
  }

  /** Rejects if it is no endpoint. */
  public async check(): Promise<void> {
    await this.select('ASK { }');
  }

  public async select(query: string): Promise<IRows> {
    const { response, private: isPrivate } = await this.send(query);
    const { parseResults } = await import('./results');
    const terms = this.agent.terms() as Terms;
    const { text, problem } = this.agent.decode(response);
    const rows = parseResults(text, mediaTypeOf(response), terms);
    return {
      rows,
      cut: truncationOf(response),
      problem: terms.problem?.replace(/triples(?= are left out$)/u, 'rows') ?? problem,
      private: isPrivate,
    };
  }

  /** A `VALUES` clause of sendable terms. To a server from before RDF 1.1, such as Virtuoso, a string is two terms. */
  public async values(variable: string, terms: readonly RDF.Term[]): Promise<string> {
    const twice =
      terms.some(isString) &&
      (await (this.tellsStringsApart ??= this.select(
        `SELECT DISTINCT ?v WHERE { VALUES ?v { "a" "a"^^<${XSD}string> } }`,
      ).then(
        ({ rows }) => rows.length === 2,
        () => false,
      )));
    return valuesClause(variable, terms, twice);
  }

  private async send(query: string): Promise<IAnswer> {
    const isShort = this.request('get', query).url.length <= MAX_GET_LENGTH;
    const posts: Way[] = this.post === 'direct' ? ['direct', 'form'] : ['form', 'direct'];
    const ways: Way[] = isShort && !this.post ? ['get', ...posts] : [...posts, 'get'];
    let failure: unknown;
    for (const way of ways) {
      try {
        const answer = await this.agent.request(this.request(way, query));
        this.post = way !== ways[0] && way !== 'get' ? way : this.post;
        return answer;
      } catch (error) {
        if (!(error instanceof StatusError) || error instanceof BusyError || !OTHER_WAY.has(error.status)) {
          throw error;
        }
        failure = isTooLarge(failure) ? failure : error;
      }
    }
    throw failure;
  }

  private request(way: Way, query: string): IHttpRequest {
    const { url, authorization } = this;
    const form = `query=${encodeURIComponent(query)}`;
    const headers = { accept: ACCEPT, ...(authorization && { authorization }) };
    if (way === 'get') {
      return { url: `${url}${url.includes('?') ? '&' : '?'}${form}`, headers, readsErrors: true };
    }
    const [type, body] = way === 'form' ? ['x-www-form-urlencoded', form] : ['sparql-query', query];
    return { url, headers: { ...headers, 'content-type': `application/${type}` }, body, readsErrors: true };
  }
}
