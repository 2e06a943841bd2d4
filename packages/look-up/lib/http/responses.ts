import type { IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';

export const USER_AGENT = 'Mapless/0.1 (SPARQL by link traversal)';

/** SVG is left out, since it is XML and can hold RDFa. */
const BINARY =
  /^(?:image\/(?!svg)|audio\/|video\/|font\/|application\/(?:x-)?(?:(?:pdf|zip|zip-compressed|tar|gtar|bzip2?|xz|zstd|7z-compressed|rar-compressed|vnd\.rar|java-archive|ogg|wasm|msword|vnd\.ms-(?:excel|powerpoint))$|vnd\.(?:openxmlformats|oasis\.opendocument)|.*\+zip$))/u;

/** Files that are gzipped, and by their names no RDF. */
const OTHER_GZIP = /\.(?:tgz|(?:tar|csv|tsv|sql|log|pdf|ps|warc|svg|vcf|iso|img|bin)\.gz)(?:$|\?)/iu;

const MAX_EXPLANATION = 400;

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

/** The last `Content-Type`. Each response is asked for its media type several times, and most have that of the one before. */
let last = { header: '', mediaType: '', isBinary: false };

function typeOf({ 'content-type': header = '' }: IHttpResponse['headers']): typeof last {
  if (header !== last.header) {
    const mediaType = header.split(/[;,]/u, 1)[0].trim().toLowerCase();
    last = { header, mediaType, isBinary: BINARY.test(mediaType) };
  }
  return last;
}

export function mediaTypeOf({ headers }: Pick<IHttpResponse, 'headers'>): string {
  return typeOf(headers).mediaType;
}

/** Whether an HTTP client should download the body that follows this status and these headers. */
export function wantsBody(
  head: Pick<IHttpResponse, 'status' | 'headers'>,
  request?: Pick<IHttpRequest, 'url' | 'readsErrors'> & Partial<Pick<IHttpRequest, 'headers'>>,
): boolean {
  const isRead = isSuccess(head.status) || (head.status >= 400 && request?.readsErrors === true);
  const { mediaType, isBinary } = typeOf(head.headers);
  const isUseless = isBinary || (mediaType.endsWith('gzip') && OTHER_GZIP.test(request?.url ?? ''));
  // A format that an engine has added can have a type that is otherwise of no use, such as `application/pdf`.
  return isRead && (!isUseless || request?.headers?.accept?.split(/[,;]/u).includes(mediaType) === true);
}

/** Why an answer is not whole. Virtuoso sends 200 for an answer that it cut, and says so in a header. */
export function truncationOf({ status, headers }: IHttpResponse): string | undefined {
  const state = headers['x-sql-state'] ?? '00000';
  if (headers['x-sparql-maxrows']) {
    return `The endpoint cut its answer at ${headers['x-sparql-maxrows']} rows`;
  }
  if (state !== '00000') {
    return `The endpoint cut its answer ${state === 'S1TAT' ? 'at its time limit' : `with the state ${state}`}`;
  }
  if (status !== 206) {
    return undefined;
  }
  const [, end, length] = /^bytes 0-(\d+)\/(\d+)$/u.exec(headers['content-range'] ?? '') ?? [];
  return Number(end) + 1 === Number(length) ? undefined : 'The server sent only a part (206)';
}

/** What a server says about an error: the start of its text, without markup, the echoed query or a stack trace. */
export function explanationIn(body: Uint8Array): string {
  const text = new TextDecoder().decode(body.subarray(0, 2 ** 16));
  const plain = /^\s*</u.test(text)
    ? text.replaceAll(/<(head|style|script)\b[^]*?(?:<\/\1>|$)|<[^<>]*>/giu, ' ')
    : text;
  const start = Math.max(plain.search(/^\S*(?:Exception|Error): /mu), 0);
  const [said] = plain.slice(start).split(/\n\s+at |\nSPARQL query:/u, 1);
  const line = said.replaceAll(/\s+/gu, ' ').trim();
  return line.length > MAX_EXPLANATION ? `${line.slice(0, MAX_EXPLANATION).toWellFormed()}…` : line;
}
