/** Names are in lower case. The values of a repeated header are joined by commas. */
export type HttpHeaders = Readonly<Record<string, string | undefined>>;

/**
 * When a kept response answers a request.
 * - `always`: at any age, dead links and redirects too. A request is sent only if nothing is kept.
 * - `confirm`: after a conditional request, even if it is fresh.
 * - `never`: a request without a condition is sent, and its response is kept.
 */
export type Reuse = 'always' | 'confirm' | 'never';

/** A `Reuse`, or a function that chooses one for the kept response. Nothing means as far as HTTP caching allows. */
export type ReuseRule = Reuse | ((kept: { status: number; headers: HttpHeaders; seen: number }) => Reuse | undefined);

/** Says of a response that it is a kept one. */
export interface IKept {
  /** When the server last vouched for it: the start of that request, in milliseconds since 1970. */
  seen: number;
  how: 'confirmed' | 'unasked';
}

export interface IHttpRequest {
  url: string;
  headers: Record<string, string>;
  /** With a body, the request is a POST. */
  body?: string;
  /** Set for a request that changes a document. Such a request is not repeated if the server may have taken it. */
  method?: 'PATCH' | 'PUT' | 'POST' | 'DELETE';
  /** The body of an error is wanted too, for the server's explanation. */
  readsErrors?: boolean;
  /** A client that has a login or cookies of its own sends this request without them. */
  anonymous?: boolean;
  /** Counts only with `httpCache`. */
  reuse?: ReuseRule;
  /** If no response is kept, the answer is 504 and no request is made, as for HTTP's `only-if-cached`. */
  onlyIfKept?: boolean;
}

export interface IHttpResponse {
  status: number;
  statusText: string;
  headers: HttpHeaders;
  /** Decompressed. Empty unless `wantsBody` holds: the status is 2xx, and the media type is not binary. */
  body: Uint8Array;
  /** Where the request ended, if the client had to follow redirects itself. */
  redirectedTo?: string;
  /** It comes from a cache, and no request was sent. */
  cached?: boolean;
  /** Set if the body is a kept one. */
  kept?: IKept;
}

/** What is still to come of a body. Whoever has one reads it to the end, or destroys it. */
export interface IRest extends AsyncIterable<Uint8Array> {
  destroy(): void;
}

/** With `rest`, the body is only the start. */
export interface IOpenResponse extends IHttpResponse {
  rest?: IRest;
}

/** A client of Mapless's own can give a large body while it arrives. */
export interface IStreamingClient extends IHttpClient {
  requestStreamed?(request: IHttpRequest): Promise<IOpenResponse>;
}

/** The HTTP client of one query. It enforces `httpTimeout` and `maxDocumentBytes`, and leaves redirects alone. */
export interface IHttpClient {
  request(request: IHttpRequest): Promise<IHttpResponse>;
  /**
   * The IP addresses that requests for a host name go to, or none if the client cannot tell. A client that makes its
   * own connections must use no others for the rest of the query.
   */
  addressesOf?(hostname: string): Promise<readonly string[]>;
  /** Rejects the open requests and releases every connection. */
  close(): void;
}
