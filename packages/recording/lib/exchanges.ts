// What a recording holds, and how a request and its response come to be that.
import { wantsBody } from '@mapless/look-up';
import type { HttpHeaders, IHttpRequest, IHttpResponse } from '@mapless/model';
import { documentUrl, messageOf } from '@mapless/model';
import { redacted } from '@mapless/model/internal';

/** All of a request that is recorded. No other header is, so none can bring credentials into a file. */
export interface IRecordedRequest {
  url: string;
  accept?: string;
  contentType?: string;
  /** With a body, the request is a POST. */
  body?: string;
}

export interface IRecordedResponse extends Pick<
  IHttpResponse,
  'status' | 'statusText' | 'headers' | 'body' | 'redirectedTo'
> {
  /** The body was not downloaded, or not to its end. */
  isTruncated?: boolean;
  /** The compression that the body still has. Other programs record a body as it was sent. */
  encoding?: string;
}

/** Why no response came. The code tells a lost connection, after which the agent asks again. */
export interface IRecordedFailure {
  failure: string;
  code?: string;
}

export interface IExchange {
  request: IRecordedRequest;
  outcome: IRecordedResponse | IRecordedFailure;
}

/** What the resolver said of a host name. The address guard goes by it. */
export interface IResolution {
  hostname: string;
  outcome: { addresses: readonly string[] } | IRecordedFailure;
}

/** Headers that belong to a session, and headers that describe a transfer whose compression has been undone. */
const LEFT_OUT =
  /^(?::|(?:set-)?cookie|(?:proxy-)?(?:authorization|authentication-info)$|dpop|(?:content|transfer)-encoding$|content-length$)/u;

/** A URL under its own name, without the prefix of `--proxy`. */
function ownName(url: string, proxy: string | undefined): string {
  const prefix = proxy && [proxy, documentUrl(proxy)!].find(form => url.startsWith(form));
  return prefix ? url.slice(prefix.length) : url;
}

export function recordedRequest({ url, headers, body }: IHttpRequest, proxy: string | undefined): IRecordedRequest {
  return { url: ownName(url, proxy), accept: headers.accept, contentType: headers['content-type'], body };
}

export function recordedHeaders(headers: HttpHeaders): HttpHeaders {
  return Object.fromEntries(
    Object.entries(headers).filter(([name, value]) => value !== undefined && !LEFT_OUT.test(name)),
  );
}

export function recordedResponse(
  response: IHttpResponse,
  request: IHttpRequest,
  proxy: string | undefined,
): IRecordedResponse {
  const { status, statusText, headers, body, redirectedTo } = response;
  const location = headers.location && ownName(headers.location, proxy).replace(/^(https?:\/\/)[^/?#]*@/iu, '$1');
  return {
    status,
    statusText,
    headers: recordedHeaders({ ...headers, location }),
    body,
    redirectedTo: redirectedTo && ownName(redirectedTo, proxy),
    isTruncated: !wantsBody(response, request) && headers['content-length'] !== '0',
  };
}

export function recordedFailure(error: unknown): IRecordedFailure {
  const code = (error as { code?: unknown } | undefined)?.code;
  return { failure: redacted(messageOf(error)), code: typeof code === 'string' ? code : undefined };
}

export function errorOf({ failure, code }: IRecordedFailure): Error {
  return Object.assign(new Error(failure), { code });
}
