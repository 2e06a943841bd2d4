import type { IHttpResponse, ILookUpOptions } from '@mapless/model';

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

/** The error of an HTTP client for a request that took too long. */
export function timeoutError({ httpTimeout }: ILookUpOptions): Error {
  return new Error(`No complete response within ${httpTimeout} ms (--http-timeout)`);
}

/** The error of an HTTP client for a body that is too large. */
export function sizeError({ maxDocumentBytes }: ILookUpOptions): Error {
  return new Error(`Larger than ${maxDocumentBytes} bytes (--max-document-bytes)`);
}

export function mediaTypeOf({ headers }: IHttpResponse): string {
  return (headers['content-type'] ?? '').split(';', 1)[0].trim().toLowerCase();
}

const UTF8 = new TextDecoder();

export function textOf({ body }: IHttpResponse): string {
  return UTF8.decode(body);
}
