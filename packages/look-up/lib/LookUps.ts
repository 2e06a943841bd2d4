import type { HttpHeaders, IHttpClient, IHttpRequest, IHttpResponse } from '@mapless/model';
import { Contexts } from './Contexts';
import { alternateOf } from './http/links';
import type { IAnswer, IRequestOptions, Reply } from './http/Requester';
import { Requester } from './http/Requester';
import { mediaTypeOf, wantsBody } from './http/responses';
import { Robots } from './http/Robots';
import { SecondTries } from './http/SecondTries';
import { bodyOf } from './read/bodies';
import type { IDecoded } from './read/decoding';
import type { Formats } from './read/Formats';
import type { IContent, IOrigin, OnPiece } from './read/Reader';
import { Reader } from './read/Reader';
import type { Terms } from './read/Terms';

/** What a look-up gives; `binary` is a media type. One that fails rejects, with the reason as its message. */
export type Outcome =
  IContent | { redirect: string; private?: boolean } | { binary: string; headers: HttpHeaders; private?: boolean };

/** The look-ups of one query. */
export class LookUps {
  private readonly requester: Requester;
  private readonly reader: Reader;
  private readonly robots?: Robots;
  private readonly secondTries = new SecondTries();

  /** @param claim Throws if the query has no room for this many more bytes. */
  public constructor(
    client: IHttpClient,
    public readonly formats: Formats,
    options: IRequestOptions,
    claim: (bytes: number) => void = () => undefined,
  ) {
    this.requester = new Requester(client, options);
    this.reader = new Reader(new Contexts(this.requester), formats, options, claim, async () => {
      claim(0);
      await this.requester.sleep(0);
    });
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
   * @param onPiece With it, a large document may be read in pieces.
   */
  public async document(
    url: string,
    trusted = true,
    conditions?: Record<string, string>,
    onPiece?: OnPiece,
  ): Promise<Outcome> {
    const outcome = await this.ask(
      { url, headers: { accept: this.formats.accept, ...conditions } },
      trusted,
      this.formats.acceptPlain,
      onPiece,
    );
    if (!('quads' in outcome && outcome.alternates && mediaTypeOf(outcome).includes('html'))) {
      return outcome;
    }
    const asRdf = async (): Promise<Outcome | undefined> => {
      const second = await this.ask({ url, headers: { accept: this.formats.acceptOnlyRdf } }, trusted).catch(
        () => undefined,
      );
      const hasData = second && 'quads' in second && !second.alternates && second.quads.length > 0;
      return hasData || (second && 'redirect' in second) ? second : undefined;
    };
    return (await this.secondTries.run(url, asRdf)) ?? outcome;
  }

  /** A document that the caller has as a string. */
  public text(text: string, mediaType: string, baseIRI: string, headers: HttpHeaders = {}): Promise<IContent> {
    return this.reader.text(text, mediaType, headers, { url: baseIRI, private: true });
  }

  /** A document that the caller has as bytes, which may be gzipped. */
  public async bytes(
    chunks: AsyncGenerator<Uint8Array>,
    mediaType: string,
    origin: Omit<IOrigin, 'private'>,
    onPiece?: OnPiece,
  ): Promise<IContent> {
    try {
      const response = {
        status: 200,
        statusText: '',
        headers: { 'content-type': mediaType },
        ...(await bodyOf(chunks)),
      };
      const content = await this.reader.file(response, { ...origin, private: true }, onPiece);
      if (!content) {
        throw new Error('Not RDF, but a binary file');
      }
      return content;
    } finally {
      void chunks.return(undefined);
    }
  }

  /**
   * Sends a request that is not for a document of the walk, and follows its redirects.
   * @param allow Throws for a URL that must not be requested.
   */
  public async request(request: IHttpRequest, trusted: boolean, allow?: (url: string) => void): Promise<IAnswer> {
    allow?.(request.url);
    return this.requester.follow(request, trusted, allow);
  }

  public read(answer: IAnswer): Promise<IContent> {
    return this.reader.whole(answer.response, answer);
  }

  public decode(response: IHttpResponse): IDecoded {
    return this.reader.decode(response);
  }

  public terms(): Terms {
    return this.reader.terms();
  }

  public close(): void {
    this.requester.close();
  }

  private async ask(
    request: IHttpRequest,
    trusted: boolean,
    plainAccept?: string,
    onPiece?: OnPiece,
  ): Promise<Outcome> {
    if (this.robots) {
      await this.robots.check(request.url, trusted);
    }
    const reply: Reply = await this.requester.send(request, trusted, plainAccept, onPiece !== undefined);
    if ('redirect' in reply) {
      return reply;
    }
    const { response, url } = reply;
    const { headers } = response;
    const { rdfTypes } = this.formats;
    const mediaType = mediaTypeOf(response);
    try {
      // What a client has brought from elsewhere belongs to another link.
      const content =
        wantsBody(response, request) &&
        (await this.reader.file(response, reply, url === request.url ? onPiece : undefined));
      if (!content) {
        return { binary: mediaType || 'of no media type', headers, private: reply.private };
      }
      const links = rdfTypes.includes(mediaType) ? undefined : content.alternates;
      const alternate = links && alternateOf(links, headers, url, rdfTypes);
      content.url = url;
      return alternate ? { redirect: alternate, private: reply.private } : content;
    } finally {
      response.rest?.destroy();
    }
  }
}
