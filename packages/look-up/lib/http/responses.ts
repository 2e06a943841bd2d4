import type { IHttpResponse, ILookUpOptions } from '@mapless/model';

export const USER_AGENT = 'Mapless/0.1 (SPARQL by link traversal)';

/** SVG is left out, since it is XML and can hold RDFa. */
const BINARY =
  /^(?:image\/(?!svg)|audio\/|video\/|font\/|application\/(?:x-)?(?:(?:pdf|zip|zip-compressed|tar|gtar|bzip2?|xz|zstd|7z-compressed|rar-compressed|vnd\.rar|java-archive|ogg|wasm|msword|vnd\.ms-(?:excel|powerpoint))$|vnd\.(?:openxmlformats|oasis\.opendocument)|.*\+zip$))/u;

/** Files that are gzipped, and by their names no RDF. */
const OTHER_GZIP = /\.(?:tgz|(?:tar|csv|tsv|sql|log|pdf|ps|warc|svg|vcf|iso|img|bin)\.gz)(?:$|\?)/iu;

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

export function mediaTypeOf({ headers }: Pick<IHttpResponse, 'headers'>): string {
  return (headers['content-type'] ?? '').split(/[;,]/u, 1)[0].trim().toLowerCase();
}

export function isBinary(mediaType: string, url = ''): boolean {
  return BINARY.test(mediaType) || (mediaType.endsWith('gzip') && OTHER_GZIP.test(url));
}

/** Whether an HTTP client should download the body that follows this status and these headers. */
export function wantsBody(head: Pick<IHttpResponse, 'status' | 'headers'>, url?: string): boolean {
  return isSuccess(head.status) && !isBinary(mediaTypeOf(head), url);
}
