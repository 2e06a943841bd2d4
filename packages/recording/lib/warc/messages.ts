// The HTTP messages in WARC records. warcio reads their headers as UTF-8, where an HTTP client has a character for each byte.
import { AsyncIterReader } from 'warcio';
import type { IRecordedRequest, IRecordedResponse } from '../exchanges';
import { recordedHeaders } from '../exchanges';
import type { IBlock } from './blocks';
import { REDIRECTED_TO } from './fields';

/** The lines `name: value` of a text, by their names in lower case. */
export function fieldsIn(text: string): Record<string, string | undefined> {
  const fields = new Map<string, string>();
  for (const [, written, value] of text
    .replaceAll(/\r?\n[ \t]+/gu, ' ')
    .matchAll(/(?:^|\n)([^\s:]+):[ \t]*([^\r\n]*)/gu)) {
    const name = written.toLowerCase();
    fields.set(name, fields.has(name) ? `${fields.get(name)}, ${value}` : value);
  }
  return Object.fromEntries(fields);
}

function split(message: Buffer): { head: string; body: Buffer } {
  const end = message.indexOf('\r\n\r\n');
  return end < 0
    ? { head: message.toString('latin1'), body: Buffer.alloc(0) }
    : { head: message.toString('latin1', 0, end), body: message.subarray(end + 4) };
}

/** Gives nothing for a method that no query uses. A response without a `request` record counts as that of a GET. */
export function requestIn(block: IBlock | undefined, url: string): IRecordedRequest | undefined {
  if (!block) {
    return { url };
  }
  const { head, body } = split(block.bytes);
  const [method] = head.split(' ', 1);
  const { accept, 'content-type': contentType } = fieldsIn(head);
  return method === 'GET' || method === 'POST'
    ? { url, accept, contentType, body: method === 'POST' ? body.toString() : undefined }
    : undefined;
}

/** Gives nothing for what is no HTTP response. */
export async function responseIn({ record, bytes }: IBlock): Promise<IRecordedResponse | undefined> {
  const { head, body: sent } = split(bytes);
  const [, status, statusText] = /^HTTP\/[\d.]+ (\d{3}) ?([^\r\n]*)/u.exec(head) ?? [];
  if (!status) {
    return undefined;
  }
  const headers = fieldsIn(head);
  const isChunked = headers['transfer-encoding']?.toLowerCase() === 'chunked';
  // wget does not mark a response whose connection was lost.
  const isWhole = isChunked
    ? /(?:^|\r\n)0+\r\n(?:[^\r\n:]+:[^\r\n]*\r\n)*(?:\r\n)?$/u.test(sent.subarray(-4096).toString('latin1'))
    : !(sent.length < Number(headers['content-length']));
  return {
    status: Number(status),
    statusText,
    headers: recordedHeaders(headers),
    body: isChunked && isWhole ? await new AsyncIterReader([sent], null, true).readFully() : sent,
    redirectedTo: record.warcHeader(REDIRECTED_TO) ?? undefined,
    isTruncated: !isWhole || Boolean(record.warcHeader('WARC-Truncated')),
    encoding: headers['content-encoding']?.toLowerCase(),
  };
}
