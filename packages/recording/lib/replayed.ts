import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { sizeError, wantsBody } from '@mapless/look-up';
import type { IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import { messageOf } from '@mapless/model';
import type { IExchange } from './exchanges';
import { errorOf } from './exchanges';

/** Does with a recorded outcome what an HTTP client does with a server's: it gives the response, or throws. */
export function replayed(outcome: IExchange['outcome'], request: IHttpRequest, options: ILookUpOptions): IHttpResponse {
  if ('failure' in outcome) {
    throw errorOf(outcome);
  }
  const { status, statusText, redirectedTo, isTruncated, encoding } = outcome;
  const isWanted = wantsBody(outcome, request);
  if (isWanted && isTruncated && status < 300) {
    throw new Error('The recording does not have its whole body');
  }
  const body = isWanted && !isTruncated ? inflated(outcome.body, encoding, options) : new Uint8Array();
  if (body.length > options.maxDocumentBytes) {
    throw sizeError(options);
  }
  // A recording gives the same answer after any wait.
  const isBusy = status === 429 || status === 503 || outcome.headers['retry-after'] !== undefined;
  const headers = isBusy ? { ...outcome.headers, 'retry-after': '0' } : outcome.headers;
  return { status, statusText, headers, body, redirectedTo, cached: true };
}

function inflated(body: Uint8Array, encoding: string | undefined, options: ILookUpOptions): Uint8Array {
  // Servers also put charsets and `none` in this header.
  if (!encoding || body.length === 0 || !/^(?:(?:x-)?gzip|deflate|br)$/u.test(encoding)) {
    return body;
  }
  try {
    const maxOutputLength = Math.min(options.maxDocumentBytes, 2 ** 31 - 1);
    return (encoding === 'br' ? brotliDecompressSync : unzipSync)(body, { maxOutputLength });
  } catch (cause) {
    throw (cause as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE'
      ? sizeError(options)
      : new Error(`The body is not valid ${encoding}: ${messageOf(cause)}`, { cause });
  }
}
