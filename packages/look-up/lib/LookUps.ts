import type { HttpHeaders, IHttpClient, IHttpRequest, IHttpResponse } from '@mapless/model';
import { Contexts } from './Contexts';
import { ACCEPT_ONLY_RDF, ACCEPT_PLAIN, ACCEPT_RDF } from './http/accept';
import { alternateOf, RDF_TYPES } from './http/links';
import type { IAnswer, IRequestOptions, Reply } from './http/Requester';
import { Requester } from './http/Requester';
import { isBinary, mediaTypeOf, truncationOf } from './http/responses';
import { Robots } from './http/Robots';
import { SecondTries } from './http/SecondTries';
import type { IDecoded } from './read/decoding';
import { decode } from './read/decoding';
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
  /** Whether a graph is named after it. Left out, that holds for a document of the Web. */
  named?: boolean;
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

  /**
   * A document that the caller has as bytes, which may be gzipped.
   * @param contextOf Gives the bytes of a JSON-LD context that is not to be fetched.
   */
  public async bytes(
    given: Uint8Array,
    mediaType: string,
    url: string,
    contextOf?: (iri: string) => Promise<Uint8Array> | undefined,
  ): Promise<IContent> {
    const { body, problem } = isGzip(given) ? await gunzip(given, this.options, this.claim) : { body: given };
    if (!RDF_TYPES.includes(mediaType) && looksBinary(body)) {
      throw new Error('Not RDF, but a binary file');
    }
    const response = { status: 200, statusText: '', headers: { 'content-type': mediaType }, body };
    const content = await this.read({ response, url, private: true }, contextOf);
    content.problem = problem ?? content.problem;
    return content;
  }

  /**
   * Sends a request that is not for a document of the walk, and follows its redirects.
   * @param allow Throws for a URL that must not be requested.
   */
  public async request(request: IHttpRequest, trusted: boolean, allow?: (url: string) => void): Promise<IAnswer> {
    allow?.(request.url);
    return this.requester.follow(request, trusted, allow);
  }

  /** The text of an answer, which is about to be parsed. */
  public decode(response: IHttpResponse): IDecoded {
    this.claim(response.body.length * (mediaTypeOf(response).endsWith('json') ? JSON_GROWTH : 2));
    return decode(response);
  }

  /** A factory whose blank nodes are those of no other document. */
  public terms(): Terms {
    return new Terms(`d${this.scopes++}`);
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

  public async read(
    { response, url, private: isPrivate }: IAnswer,
    contextOf?: (iri: string) => Promise<Uint8Array> | undefined,
  ): Promise<IContent> {
    const mediaType = mediaTypeOf(response);
    const { text, problem, doubt } = this.decode(response);
    const content = await this.parse(text, mediaType, url, response.headers, isPrivate, contextOf);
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
    contextOf?: (iri: string) => Promise<Uint8Array> | undefined,
  ): Promise<IContent> {
    const { loadContext, processedContexts } = this.contexts.for(isPrivate, contextOf);
    const factory = this.terms();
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

  private readonly rest = async (): Promise<void> => {
    this.claim(0);
    await this.requester.sleep(0);
  };
}
