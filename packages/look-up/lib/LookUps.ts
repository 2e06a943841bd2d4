import type { HttpHeaders, IHttpClient, IHttpRequest, IPattern } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Contexts } from './Contexts';
import { ACCEPT_RESULTS, constructQuery, parseResults, queryRequest, truncationOf } from './endpoints';
import { ACCEPT_ONLY_RDF, ACCEPT_PLAIN, ACCEPT_RDF } from './http/accept';
import { alternateOf, RDF_TYPES } from './http/links';
import type { IAnswer, IRequestOptions, Reply } from './http/Requester';
import { httpUrl, Requester } from './http/Requester';
import { isBinary, mediaTypeOf } from './http/responses';
import { Robots } from './http/Robots';
import { SecondTries } from './http/SecondTries';
import { decode } from './read/decoding';
import { DocumentFactory } from './read/DocumentFactory';
import { gunzip, isGzip } from './read/gunzip';
import { withMembersOnce } from './read/members';
import type { IParsed } from './read/parsing';
import { parse } from './read/parsing';
import { looksBinary } from './read/sniffing';
import type { Parse } from './read/tasks';
import { Terms } from './read/Terms';

export interface IContent extends IParsed {
  headers: HttpHeaders;
  /** Where the content came from, if the HTTP client followed redirects itself. */
  url?: string;
  /** It came from a private address or from the caller, so its links may lead to private addresses. */
  private?: boolean;
  /** Why its triples may be wrong, though none is missing. */
  doubt?: string;
}

/** What a look-up gives; `binary` is a media type. One that fails rejects, with the reason as its message. */
export type Outcome =
  IContent | { redirect: string; private?: boolean } | { binary: string; headers: HttpHeaders; private?: boolean };

/** JSON is parsed in one go, into objects of several times its size. */
const JSON_GROWTH = 6;

/** The look-ups of one query. */
export class LookUps {
  private readonly requester: Requester;
  private readonly contexts: Contexts;
  private readonly robots?: Robots;
  private readonly secondTries = new SecondTries();
  private scopes = 0;

  /**
   * @param parseOther Parses every format but the Turtle family, RDF/XML and JSON-LD.
   * @param claim Throws if the query has no room for this many more bytes.
   */
  public constructor(
    client: IHttpClient,
    private readonly parseOther: Parse,
    private readonly options: IRequestOptions,
    private readonly claim: (bytes: number) => void = () => undefined,
  ) {
    this.requester = new Requester(client, options);
    this.contexts = new Contexts(this.requester);
    this.robots = options.robots ? new Robots(this.requester) : undefined;
  }

  public get requests(): number {
    return this.requester.requests;
  }

  /** Tells which origins the credentials are for, by the seeds that were given and those taken from the query. */
  public logIn(given: readonly string[], inferred: readonly string[]): void {
    this.requester.logins.add(given, inferred);
  }

  /**
   * Looks one URL up. A redirect is for the walk to follow, since it may know the target already, and so is the wait
   * after a `BusyError`.
   * @param trusted The URL comes from the user or from a private document.
   * @param conditions Headers such as `if-none-match`. If they hold, it rejects with a `StatusError` for 304.
   */
  public async document(url: string, trusted = true, conditions?: Record<string, string>): Promise<Outcome> {
    const outcome = await this.ask({ url, headers: { accept: ACCEPT_RDF, ...conditions } }, trusted, ACCEPT_PLAIN);
    if (!('quads' in outcome && outcome.alternates && mediaTypeOf(outcome).includes('html'))) {
      return outcome;
    }
    const asRdf = async (): Promise<Outcome | undefined> => {
      const second = await this.ask({ url, headers: { accept: ACCEPT_ONLY_RDF } }, trusted).catch(() => undefined);
      const hasData = second && 'quads' in second && !second.alternates && second.quads.length > 0;
      return hasData || (second && 'redirect' in second) ? second : undefined;
    };
    return (await this.secondTries.run(url, asRdf)) ?? outcome;
  }

  /** A document that the caller has as a string. */
  public text(text: string, mediaType: string, baseIRI: string, headers: HttpHeaders = {}): Promise<IContent> {
    return this.parse(text, mediaType, baseIRI, headers, true);
  }

  /** The triples of a SPARQL endpoint that match any of these patterns. */
  public async endpoint(url: string, patterns: readonly IPattern[]): Promise<IContent> {
    const answer = await this.requester.follow(queryRequest(url, constructQuery(patterns), ACCEPT_RDF), true);
    return this.read({ ...answer, url });
  }

  /** The quads of an RDF/JS source that match any of these patterns, or all of them. */
  public async store(source: RDF.Source | RDF.DatasetCore, patterns?: readonly IPattern[]): Promise<IContent> {
    const factory = this.factory();
    const own = <T extends RDF.Term>(term: T): T | RDF.BlankNode =>
      term.termType === 'BlankNode' ? factory.blankNode(term.value) : term;
    const quads: RDF.Quad[] = [];
    const take = ({ subject, predicate, object, graph }: RDF.Quad): unknown =>
      quads.push(factory.quad(own(subject), predicate, own(object), own(graph)));
    const constantsOf = ({ subject, predicate, object }: IPattern): (RDF.Term | null)[] =>
      [subject, predicate, object].map(term =>
        term.termType === 'Variable' || term.termType === 'Quad' ? null : term,
      );
    for (const constants of patterns?.map(constantsOf) ?? [[]]) {
      const found = source.match(...constants);
      if (Symbol.iterator in found) {
        [...found].forEach(take);
      } else {
        await new Promise((resolve, reject) => found.on('error', reject).on('end', resolve).on('data', take));
      }
    }
    return { quads, headers: {}, private: true };
  }

  /**
   * The rows of a `SELECT` query to an endpoint.
   * @param allow Throws for a URL that must not be requested.
   * @param trusted The query names the endpoint, and does not have it from a document.
   */
  public async select(
    endpoint: string,
    query: string,
    allow: (url: string) => void,
    trusted = true,
  ): Promise<Record<string, RDF.Term>[]> {
    const url = httpUrl(endpoint);
    allow(url);
    const { response } = await this.requester.follow(queryRequest(url, query, ACCEPT_RESULTS), trusted, allow);
    const truncation = truncationOf(response);
    if (truncation) {
      throw new Error(truncation);
    }
    this.claim(response.body.length * JSON_GROWTH);
    return parseResults(response, this.factory());
  }

  public close(): void {
    this.requester.close();
  }

  private async ask(request: IHttpRequest, trusted: boolean, plainAccept?: string): Promise<Outcome> {
    if (this.robots) {
      await this.robots.check(request.url, trusted);
    }
    const reply: Reply = await this.requester.send(request, trusted, plainAccept);
    if ('redirect' in reply) {
      return reply;
    }
    const { headers } = reply.response;
    const mediaType = mediaTypeOf(reply.response);
    const inflated = isGzip(reply.response.body)
      ? await gunzip(reply.response.body, this.options, this.claim)
      : undefined;
    const response = inflated ? { ...reply.response, body: inflated.body } : reply.response;
    if (isBinary(mediaType, request.url) || (!RDF_TYPES.includes(mediaType) && looksBinary(response.body))) {
      return { binary: mediaType || 'of no media type', headers, private: reply.private };
    }
    const content = await this.read({ response, url: reply.url, private: reply.private });
    const links = RDF_TYPES.includes(mediaType) ? undefined : content.alternates;
    const alternate = links && alternateOf(links, headers, reply.url, RDF_TYPES);
    content.url = reply.url;
    content.problem = inflated?.problem ?? content.problem;
    return alternate ? { redirect: alternate, private: reply.private } : content;
  }

  private async read({ response, url, private: isPrivate }: IAnswer): Promise<IContent> {
    const mediaType = mediaTypeOf(response);
    this.claim(response.body.length * (mediaType.endsWith('json') ? JSON_GROWTH : 2));
    const { text, problem, doubt } = decode(response);
    const content = await this.parse(text, mediaType, url, response.headers, isPrivate);
    // The encoding of a page without data is of no interest.
    const hasData = content.quads.length > 0;
    const problems = [truncationOf(response), content.problem, hasData && problem].filter(Boolean);
    content.problem = problems.length > 0 ? problems.join('. ') : undefined;
    content.doubt = hasData ? doubt : undefined;
    return content;
  }

  private async parse(
    text: string,
    mediaType: string,
    baseIRI: string,
    headers: HttpHeaders,
    isPrivate: boolean,
  ): Promise<IContent> {
    const { loadContext, processedContexts } = this.contexts.for(isPrivate);
    const factory = new Terms(`d${this.scopes++}`);
    const task = { text, mediaType, baseIRI, headers, factory, loadContext, processedContexts, rest: this.rest };
    // Spreading an object into a larger one is slow in V8, and this runs for every document.
    const { quads, problem, alternates } = await parse(task, this.parseOther);
    return {
      quads: withMembersOnce(quads),
      problem,
      alternates,
      headers,
      url: undefined,
      private: isPrivate,
      doubt: undefined,
    };
  }

  private factory(): DocumentFactory {
    return new DocumentFactory(`d${this.scopes++}`);
  }

  private readonly rest = async (): Promise<void> => {
    this.claim(0);
    await this.requester.sleep(0);
  };
}
