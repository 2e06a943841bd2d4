import type { IContent, IHttpRequest, IOptions, OnPiece, ReuseRule } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import { alternateOf } from './http/links';
import type { Requester } from './http/Requester';
import { mediaTypeOf, wantsBody } from './http/responses';
import type { Robots } from './http/Robots';
import { SecondTries } from './http/SecondTries';
import type { Formats } from './read/Formats';
import type { Reader } from './read/Reader';

export interface ILookUp {
  /** The URL comes from the user or from a private document, so it may lead to a private address. */
  trusted: boolean;
  /** Headers such as `if-none-match`. If they hold, the look-up rejects with a `StatusError` for 304. Even `{}` makes a request. */
  conditions?: Record<string, string>;
  /** With it, a large document may be read in pieces. */
  onPiece?: OnPiece;
  /** When a kept response will do. */
  reuse?: ReuseRule;
  /** If no response is kept, the look-up rejects with a `StatusError` for 504, and makes no request. */
  onlyIfKept?: boolean;
  /** The request goes without credentials. */
  anonymous?: boolean;
}

/** A response has come, but no triple could be read from it. */
export class UnreadableError extends Error {
  public constructor(public readonly content: IContent) {
    super(content.problem);
  }
}

/** Throws for content that has a problem and no triple. That is a failure, and no empty document. */
export function readable<Content extends IContent>(content: Content): Content {
  if (content.problem !== undefined && (content.triples ?? content.quads.length) === 0) {
    throw new UnreadableError(content);
  }
  return content;
}

/** Requests a URL and reads the response: a document, a redirect or a binary file. */
export class Documents {
  private readonly robots?: Promise<Robots>;
  private readonly secondTries = new SecondTries();
  /** What a client that follows redirects itself has brought from their targets, until those are looked up. */
  private readonly brought = new Map<string, Outcome>();

  public constructor(
    private readonly requester: Requester,
    private readonly reader: Reader,
    private readonly formats: Formats,
    private readonly options: Pick<IOptions, 'robots' | 'offline' | 'concurrency'>,
  ) {
    this.robots =
      options.robots && !options.offline ? import('./http/Robots').then(code => new code.Robots(requester)) : undefined;
  }

  public async fetch(url: string, how: ILookUp): Promise<Outcome> {
    const { trusted, conditions, onPiece, reuse, onlyIfKept, anonymous } = how;
    const { accept, acceptPlain } = this.formats;
    const request = { url, headers: { accept, ...conditions }, reuse, onlyIfKept, anonymous };
    let outcome =
      (conditions ? undefined : this.takeBrought(url, trusted)) ??
      (await this.ask(request, trusted, acceptPlain, onPiece));
    if ('quads' in outcome && outcome.alternates && mediaTypeOf(outcome).includes('html')) {
      outcome =
        (await this.secondTries.run(url, () => this.askForRdfAlone({ url, reuse, anonymous }, trusted))) ?? outcome;
    }
    return 'quads' in outcome ? readable(outcome) : outcome;
  }

  /** Some servers send a page without data to whoever takes pages at all. */
  private async askForRdfAlone(first: Omit<IHttpRequest, 'headers'>, trusted: boolean): Promise<Outcome | undefined> {
    const request = { ...first, headers: { accept: this.formats.acceptOnlyRdf } };
    const second = await this.ask(request, trusted).catch(() => undefined);
    const hasData = second && 'quads' in second && !second.alternates && second.quads.length > 0;
    return hasData || (second && 'redirect' in second) ? second : undefined;
  }

  private async ask(
    request: IHttpRequest,
    trusted: boolean,
    plainAccept?: string,
    onPiece?: OnPiece,
  ): Promise<Outcome> {
    const { url } = request;
    if (this.robots) {
      await (await this.robots).check(url, trusted);
    }
    const reply = await this.requester.send(request, trusted, plainAccept, onPiece !== undefined);
    if ('redirect' in reply) {
      return reply;
    }
    const { response } = reply;
    const isRedirected = reply.url !== url;
    try {
      const content =
        wantsBody(response, request) && (await this.reader.file(response, reply, isRedirected ? undefined : onPiece));
      const outcome: Outcome = content
        ? this.orOtherForm(content, reply.url)
        : { binary: mediaTypeOf(response) || 'of no media type', headers: response.headers, private: reply.private };
      if (response.kept) {
        outcome.kept = response.kept;
      }
      return isRedirected ? this.keepBrought(reply.url, outcome) : outcome;
    } finally {
      response.rest?.destroy();
    }
  }

  /** A page without data counts as a redirect to its form in RDF, if it names one. */
  private orOtherForm(content: IContent, url: string): Outcome {
    const { rdfTypes } = this.formats;
    const { alternates, headers } = content;
    const other =
      alternates && !rdfTypes.includes(mediaTypeOf(content)) && alternateOf(alternates, headers, url, rdfTypes);
    return other ? { redirect: other, private: content.private } : content;
  }

  /** Gives the redirect that the client has hidden. Its target may never be looked up, so only the latest are kept. */
  private keepBrought(url: string, outcome: Outcome): Outcome {
    const { brought } = this;
    brought.set(url, outcome);
    if (brought.size > 2 * this.options.concurrency) {
      brought.delete(brought.keys().next().value!);
    }
    return { redirect: url, private: outcome.private };
  }

  private takeBrought(url: string, trusted: boolean): Outcome | undefined {
    const outcome = this.brought.size > 0 ? this.brought.get(url) : undefined;
    return outcome && (trusted || !outcome.private) && this.brought.delete(url) ? outcome : undefined;
  }
}
