import type { Agent, Terms } from '@mapless/look-up/internal';
import { authorizationIn, BusyError, httpUrl, mediaTypeOf, StatusError, truncationOf } from '@mapless/look-up/internal';
import type { IAgent, IAnswer, IDocumentTerms, IHttpRequest } from '@mapless/model';
import { messageOf, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IParsedRows } from './results';
import { isString, valuesClause } from './syntax';

const ACCEPT = 'application/sparql-results+json,application/sparql-results+xml;q=0.9';
/** Servers and proxies commonly refuse longer URLs. */
const MAX_GET_LENGTH = 2000;
/** What a server answers to a way of asking that it does not take. */
const OTHER_WAY = new Set([405, 414, 415, 431, 501]);
const TOO_LARGE = new Set([413, 414, 431]);
/** 524 is Cloudflare's. Most servers answer 500 or 503, and tell the reason only in words. */
const TIMED_OUT = new Set([408, 504, 524]);
const TIME_LIMIT = /time[ -]?out|timed out|execution time|time limit/iu;
/** After so many requests in a row that were too much at their smallest, no further one is made smaller. */
const MAX_HOPELESS = 3;

/** The three ways to ask in the SPARQL 1.1 Protocol, section 2.1. */
type Way = 'get' | 'form' | 'direct';

export interface IRows extends IParsedRows {
  /** Why the server has not given all rows. */
  cut?: string;
  /** It was cut at a number of rows, so the rest can be asked for. */
  isCapped: boolean;
  /** Why some of those that it gave are left out. */
  problem?: string;
  private: boolean;
}

function isTooLarge(error: unknown): boolean {
  return error instanceof StatusError && TOO_LARGE.has(error.status);
}

/** Whether a request has met a time limit: ours, or the server's. Blazegraph breaks off in the middle of its answer. */
export function isTimeout(error: unknown): boolean {
  return error instanceof StatusError
    ? TIMED_OUT.has(error.status) || TIME_LIMIT.test(error.message)
    : /^(?:No complete response within|The answer is damaged or cut short)/u.test(messageOf(error));
}

/** Whether the server has not taken the query itself. */
export function isRefusal(error: unknown): boolean {
  return error instanceof StatusError && (error.status === 400 || error.status === 500) && !isTimeout(error);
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
  private hopeless = 0;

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

  /** Whether a request for less may succeed, after this failure of one for more. */
  public async mayAnswerLess(error: unknown): Promise<boolean> {
    if (isTooLarge(error)) {
      return true;
    }
    if (!isTimeout(error) || this.hopeless >= MAX_HOPELESS) {
      return false;
    }
    // A server that has sent nothing may be down, and then each smaller request would wait as long again.
    return error instanceof StatusError || this.send('ASK { }').then(Boolean, () => false);
  }

  /** A request has failed that could not be made smaller. */
  public noteHopeless(): void {
    this.hopeless++;
  }

  /** @param lasting Makes the blank nodes of a server that labels them alike in every answer. */
  public async select(query: string, lasting?: IDocumentTerms): Promise<IRows> {
    const { response, private: isPrivate } = await this.send(query);
    const { parseResults } = await import('./results');
    const terms = this.agent.terms() as Terms;
    const { text, problem } = this.agent.decode(response);
    const parsed = parseResults(text, mediaTypeOf(response), terms, lasting);
    const { 'x-sparql-maxrows': cap, 'x-sql-state': state = '00000' } = response.headers;
    this.hopeless = state === '00000' ? 0 : this.hopeless;
    return {
      ...parsed,
      cut: truncationOf(response),
      isCapped: Boolean(cap) && state === '00000',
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
