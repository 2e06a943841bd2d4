import type { IncomingMessage } from 'node:http';
import { Refusal } from './Refusal';

const FORM = 'application/x-www-form-urlencoded';
const QUERY = 'application/sparql-query';
const READ_ONLY = 'This endpoint only reads. It answers SELECT, ASK, CONSTRUCT and DESCRIBE queries.';

/** The parameters of a request in any of the protocol's three forms. */
export async function parametersOf(request: IncomingMessage, url: URL, maxBytes: number): Promise<URLSearchParams> {
  if (url.search.length - 1 > maxBytes) {
    throw new Refusal(414, `The query string is longer than ${maxBytes} bytes.`);
  }
  const parameters = new URLSearchParams(url.search);
  if (request.method === 'POST') {
    const header = request.headers['content-type']?.toLowerCase() ?? '';
    const type = header.split(';')[0].trim();
    if (type === 'application/sparql-update') {
      throw new Refusal(400, READ_ONLY);
    }
    const charset = /;\s*charset\s*=\s*"?([^\s";]+)/u.exec(header)?.[1] ?? 'utf-8';
    const isLatin = /^(?:iso-8859-1|latin1|windows-1252)$/u.test(charset);
    const body =
      (type === FORM || type === QUERY) && (isLatin || /^(?:utf-?8|us-ascii)$/u.test(charset))
        ? await bodyOf(request, maxBytes)
        : undefined;
    // Java's clients name ISO-8859-1 by default, which is as good as UTF-8 for ASCII.
    if (body === undefined || (isLatin && /\P{ASCII}|%[89a-fA-F][\da-fA-F]/u.test(body))) {
      throw new Refusal(415, `The body of a POST must be ${QUERY} or ${FORM}, in UTF-8.`);
    }
    new URLSearchParams(type === FORM ? body : { query: body }).forEach((value, key) => parameters.append(key, value));
  }
  if (parameters.has('update')) {
    throw new Refusal(400, READ_ONLY);
  }
  return parameters;
}

async function bodyOf(request: IncomingMessage, maxBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > maxBytes) {
      break;
    }
    chunks.push(chunk);
  }
  if (size > maxBytes) {
    // The rest is thrown away. Closing now would keep a client that is still sending from reading the refusal.
    request.resume();
    throw new Refusal(413, `The request is larger than ${maxBytes} bytes.`);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new Refusal(400, 'The body of the request is not UTF-8.');
  }
}
