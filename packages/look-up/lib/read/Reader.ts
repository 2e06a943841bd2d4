import type { HttpHeaders, IContent, IHttpResponse, ILookUpOptions, OnPiece } from '@mapless/model';
import { withLegalCharacters } from '@mapless/model';
import type { Contexts } from '../Contexts';
import { mediaTypeOf, truncationOf } from '../http/responses';
import type { IBody } from './bodies';
import { bodyOf, chunksOf, collected, LARGE } from './bodies';
import type { IDecoded } from './decoding';
import { decode } from './decoding';
import type { Formats } from './Formats';
import { gunzip, isGzip } from './gunzip';
import { withMembersOnce } from './members';
import { parse, sentences } from './parsing';
import { looksBinary } from './sniffing';
import { Terms } from './Terms';

export interface IOrigin {
  url: string;
  private: boolean;
  /** Gives the bytes of a JSON-LD context that is not to be fetched. */
  contextOf?: (iri: string) => Promise<Uint8Array> | undefined;
}

/** JSON is parsed in one go, into objects of several times its size. */
const JSON_GROWTH = 6;

/** Turns the bodies of one query into triples. */
export class Reader {
  private scopes = 0;

  /**
   * @param claim Throws if the query has no room for this many more bytes.
   * @param pause Lets the event loop turn.
   */
  public constructor(
    private readonly contexts: Contexts,
    private readonly formats: Formats,
    private readonly options: ILookUpOptions,
    private readonly claim: (bytes: number) => void,
    private readonly pause: () => Promise<void>,
  ) {}

  /** The content of a body, which may be gzipped. Nothing if it is binary. */
  public async file(
    response: IHttpResponse & IBody,
    origin: IOrigin,
    onPiece?: OnPiece,
  ): Promise<IContent | undefined> {
    let damage: string | undefined;
    const { body, rest }: IBody = isGzip(response.body)
      ? await bodyOf(gunzip(chunksOf(response), this.options, problem => (damage = problem)))
      : response;
    const mediaType = mediaTypeOf(response);
    if (!this.formats.rdfTypes.includes(mediaType) && !this.formats.of(mediaType)?.isBinary && looksBinary(body)) {
      return undefined;
    }
    const sifted = onPiece && body.length > LARGE && (await this.pieces({ ...response, body, rest }, origin, onPiece));
    const whole = rest && !sifted ? await collected(chunksOf({ body, rest }), this.claim) : body;
    const content =
      sifted || (await this.whole(whole === response.body ? response : { ...response, body: whole }, origin));
    content.problem = damage ?? content.problem;
    return content;
  }

  public async whole(response: IHttpResponse, origin: IOrigin): Promise<IContent> {
    const mediaType = mediaTypeOf(response);
    const bytes = this.formats.of(mediaType)?.isBinary ? response.body : undefined;
    const { text, problem, doubt }: Partial<IDecoded> = bytes ? {} : this.decode(response);
    const content = await this.text(text ?? '', mediaType, response.headers, origin, bytes);
    // The encoding of a page without data is of no interest.
    const hasData = content.quads.length > 0;
    content.problem = sentences(truncationOf(response), content.problem, hasData && problem);
    content.doubt = hasData ? doubt : undefined;
    return content;
  }

  /** @param bytes Take the place of the text, for a binary format. */
  public async text(
    text: string,
    mediaType: string,
    headers: HttpHeaders,
    origin: IOrigin,
    bytes?: Uint8Array,
  ): Promise<IContent> {
    const { loadContext, processedContexts } = this.contexts.for(origin.private, origin.contextOf);
    const factory = this.terms();
    const task = {
      text,
      bytes,
      mediaType,
      baseIRI: withLegalCharacters(origin.url),
      headers,
      factory,
      loadContext,
      processedContexts,
      pause: this.pause,
    };
    // Spreading an object into a larger one is slow in V8, and this runs for every document.
    const { quads, problem, alternates } = await parse(task, this.formats);
    return {
      quads: withMembersOnce(quads),
      problem,
      alternates,
      text: quads.length === 0 ? text : undefined,
      headers,
      private: origin.private,
      doubt: undefined,
    };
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

  private async pieces(
    response: IHttpResponse & IBody,
    origin: IOrigin,
    onPiece: OnPiece,
  ): Promise<IContent | undefined> {
    const { parseInPieces } = await import('./pieces/parseInPieces');
    const { headers } = response;
    const task = {
      mediaType: mediaTypeOf(response),
      baseIRI: withLegalCharacters(origin.url),
      headers,
      factory: this.terms(),
      pause: this.pause,
    };
    const about = { headers, private: origin.private };
    const sifted = await parseInPieces(response, task, this.formats, quads => onPiece({ ...about, quads }));
    return sifted && { ...sifted, ...about, problem: sentences(truncationOf(response), sifted.problem) };
  }
}
