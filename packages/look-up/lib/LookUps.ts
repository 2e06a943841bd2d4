import type { HttpHeaders, IHttpClient, IHttpResponse, ILookUpOptions, IPattern } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DocumentFactory } from './DocumentFactory';
import { ACCEPT_RESULTS, constructQuery, parseResults, queryRequest, truncationOf } from './endpoints';
import type { IParsed, Parse } from './parsing';
import { parse } from './parsing';
import { Requester } from './Requester';
import { mediaTypeOf, textOf } from './responses';

export { MAX_REDIRECTS } from './Requester';

/** Formats that can hold named graphs come first, then those that are quick to parse. */
const ACCEPT_RDF =
  'application/trig,application/n-quads;q=0.95,text/turtle;q=0.9,application/n-triples;q=0.8,' +
  'application/ld+json;q=0.7,application/rdf+xml;q=0.6,application/xhtml+xml;q=0.3,text/html;q=0.2,*/*;q=0.1';

export interface IContent extends IParsed {
  headers: HttpHeaders;
  /** Where the content came from, if the HTTP client followed redirects itself. */
  url?: string;
}

/** What a look-up gives. One that fails rejects, with the reason as its message. */
export type Outcome = IContent | { redirect: string };

/** The look-ups of one query. */
export class LookUps {
  private readonly requester: Requester;
  private readonly contexts = new Map<string, Promise<unknown>>();
  private scopes = 0;

  /** @param parseOther Parses every format but Turtle, TriG, N-Triples and N-Quads. */
  public constructor(
    private readonly client: IHttpClient,
    private readonly parseOther: Parse,
    options: ILookUpOptions,
  ) {
    this.requester = new Requester(client, options);
  }

  public get requests(): number {
    return this.requester.requests;
  }

  /** Makes one request. A redirect is for the walk to follow, since it may know the target already. */
  public async document(url: string): Promise<Outcome> {
    const reply = await this.requester.send({ url, headers: { accept: ACCEPT_RDF } });
    return 'redirect' in reply ? reply : { ...(await this.read(reply.response, reply.url)), url: reply.url };
  }

  /** A document that the caller has as a string. */
  public async text(text: string, mediaType: string, baseIRI: string, headers: HttpHeaders = {}): Promise<IContent> {
    const task = { text, mediaType, baseIRI, headers, factory: this.factory(), loadContext: this.loadContext };
    return { ...(await parse(task, this.parseOther)), headers };
  }

  /** The triples of a SPARQL endpoint that match any of these patterns. */
  public async endpoint(url: string, patterns: readonly IPattern[]): Promise<IContent> {
    const response = await this.requester.follow(queryRequest(url, constructQuery(patterns), ACCEPT_RDF));
    const content = await this.read(response, url);
    return { ...content, problem: content.problem ?? truncationOf(response) };
  }

  /** The quads of an RDF/JS source that match any of these patterns. */
  public async store(source: RDF.Source | RDF.DatasetCore, patterns: readonly IPattern[]): Promise<IContent> {
    const factory = this.factory();
    const own = <T extends RDF.Term>(term: T): T | RDF.BlankNode =>
      term.termType === 'BlankNode' ? factory.blankNode(term.value) : term;
    const quads: RDF.Quad[] = [];
    const take = ({ subject, predicate, object, graph }: RDF.Quad): unknown =>
      quads.push(factory.quad(own(subject), predicate, own(object), own(graph)));
    for (const { subject, predicate, object } of patterns) {
      const constants = [subject, predicate, object].map(term =>
        term.termType === 'Variable' || term.termType === 'Quad' ? null : term,
      );
      const found = source.match(...constants);
      if (Symbol.iterator in found) {
        [...found].forEach(take);
      } else {
        await new Promise((resolve, reject) => found.on('error', reject).on('end', resolve).on('data', take));
      }
    }
    return { quads, headers: {} };
  }

  /**
   * The rows of a `SELECT` query to an endpoint.
   * @param allow Throws for a URL that must not be requested.
   */
  public async select(
    endpoint: string,
    query: string,
    allow: (url: string) => void,
  ): Promise<Record<string, RDF.Term>[]> {
    const url = httpUrl(endpoint);
    allow(url);
    const response = await this.requester.follow(queryRequest(url, query, ACCEPT_RESULTS), allow);
    const truncation = truncationOf(response);
    if (truncation) {
      throw new Error(truncation);
    }
    return parseResults(response, this.factory());
  }

  public close(): void {
    this.client.close();
  }

  private read(response: IHttpResponse, url: string): Promise<IContent> {
    return this.text(textOf(response), mediaTypeOf(response), url, response.headers);
  }

  private factory(): DocumentFactory {
    return new DocumentFactory(`d${this.scopes++}`);
  }

  private readonly loadContext = (url: string): Promise<unknown> => {
    if (!this.contexts.has(url)) {
      this.contexts.set(url, this.fetchContext(url));
    }
    return this.contexts.get(url)!;
  };

  private async fetchContext(url: string): Promise<unknown> {
    const headers = { accept: 'application/ld+json,application/json;q=0.9' };
    return JSON.parse(textOf(await this.requester.follow({ url: httpUrl(url), headers })));
  }
}

function httpUrl(iri: string): string {
  const url = documentUrl(iri);
  if (!url) {
    throw new Error('Not an HTTP URL');
  }
  return url;
}
