/** A mapping from URLs to what they answer. */
export interface IWeb {
  /** The resource at `request.url`, or `undefined` for a 404. */
  lookUp: (request: IWebRequest) => IResource | undefined | Promise<IResource | undefined>;
}

export interface IWebRequest {
  /** The logical URL: absolute, normalised, without fragment and without the proxy prefix. */
  url: string;
  /** The URL of the server, for Webs whose documents have relative names. */
  root: string;
  method: string;
  /** The request's headers, with lower-case names. */
  headers: Record<string, string>;
  /** The request's body, empty if it has none. */
  body: string;
}

export interface IResource {
  body?: string | Uint8Array;
  /** The media type. Default: `text/turtle`. */
  type?: string;
  /** Default: 302 for a redirect, otherwise 200. */
  status?: number;
  /** Response headers. They override the `content-type` and `location` that the other fields give. */
  headers?: Record<string, string>;
  /** The target of a redirect, resolved against the URL of this resource. */
  redirect?: string;
}

/** The URL that a client requests when it looks an IRI up. */
export function documentUrl(iri: string, base?: string): string {
  const url = new URL(iri, base);
  url.hash = '';
  return url.href;
}
