// The WARC 1.1 records for what a recording holds.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { USER_AGENT } from '@mapless/look-up';
import type { WARCRecordOpts } from 'warcio';
import { WARCRecord } from 'warcio';
import type { IExchange, IRecordedFailure, IRecordedRequest, IRecordedResponse, IResolution } from '../exchanges';
import { FAILURE, FAILURE_CODE, REDIRECTED_TO } from './fields';

const warcVersion = 'WARC/1.1';

export function infoRecord(): WARCRecord {
  return WARCRecord.createWARCInfo({ warcVersion }, { software: USER_AGENT, format: 'WARC File Format 1.1' });
}

export function recordsOf(entry: IExchange | IResolution): WARCRecord[] {
  if ('hostname' in entry) {
    const { hostname, outcome } = entry;
    return [
      'failure' in outcome ? failureRecord(`dns:${hostname}`, outcome, {}) : dnsRecord(hostname, outcome.addresses),
    ];
  }
  const { request, outcome } = entry;
  const asked = requestRecord(request);
  const pairing = { 'WARC-Concurrent-To': asked.warcHeader('WARC-Record-ID')! };
  return [
    asked,
    'failure' in outcome ? failureRecord(request.url, outcome, pairing) : responseRecord(request.url, outcome, pairing),
  ];
}

/** Left to warcio, each digest would start a WebAssembly instance, which triples the time of a run over small documents. */
function recordOf(options: WARCRecordOpts, payload: Uint8Array): WARCRecord {
  const record = WARCRecord.create({ warcVersion, ...options }, [payload]);
  const digestAfter = (head: string): string =>
    `sha256:${createHash('sha256').update(head).update(payload).digest('hex')}`;
  const { headers } = record.warcHeaders;
  headers.set('WARC-Payload-Digest', digestAfter(''));
  headers.set('WARC-Block-Digest', digestAfter(record.httpHeaders ? `${record.httpHeaders.toString()}\r\n` : ''));
  return record;
}

function requestRecord({ url, accept, contentType, body }: IRecordedRequest): WARCRecord {
  const { host, pathname, search } = new URL(url);
  const bytes = Buffer.from(body ?? '');
  const httpHeaders = {
    host,
    ...(accept && { accept }),
    ...(contentType && { 'content-type': contentType }),
    ...(body !== undefined && { 'content-length': String(bytes.length) }),
  };
  const statusline = `${body === undefined ? 'GET' : 'POST'} ${pathname}${search} HTTP/1.1`;
  return recordOf({ type: 'request', url, statusline, httpHeaders }, bytes);
}

function responseRecord(url: string, response: IRecordedResponse, pairing: Record<string, string>): WARCRecord {
  const { status, statusText, headers, body, redirectedTo, isTruncated, encoding } = response;
  const warcHeaders = {
    ...pairing,
    ...(isTruncated && { 'WARC-Truncated': 'unspecified' }),
    ...(redirectedTo && { [REDIRECTED_TO]: redirectedTo }),
  };
  const httpHeaders = {
    ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, asText(value!)])),
    ...(encoding && { 'content-encoding': encoding }),
    'content-length': String(body.length),
  };
  const statusline = `HTTP/1.1 ${status} ${asText(statusText)}`;
  return recordOf({ type: 'response', url, warcHeaders, statusline, httpHeaders }, body);
}

/** WARC has no record for a request that got no response, so a `metadata` record tells of it. */
function failureRecord(url: string, failed: IRecordedFailure, warcHeaders: Record<string, string>): WARCRecord {
  const fields = [`${FAILURE}: ${failed.failure}`, ...(failed.code ? [`${FAILURE_CODE}: ${failed.code}`] : [])];
  const text = fields.map(field => `${oneLine(field)}\r\n`).join('');
  return recordOf({ type: 'metadata', url, warcHeaders }, Buffer.from(text));
}

/** In the text form of RFC 2540: the time, and a line for each address. */
function dnsRecord(hostname: string, addresses: readonly string[]): WARCRecord {
  const time = new Date().toISOString().replaceAll(/\D/gu, '').slice(0, 14);
  const name = hostname.replace(/\.?$/u, '.');
  const lines = addresses.map(address => `${name}\t0\tIN\t${address.includes(':') ? 'AAAA' : 'A'}\t${address}\n`);
  const warcHeaders = { 'Content-Type': 'text/dns' };
  return recordOf({ type: 'resource', url: `dns:${hostname}`, warcHeaders }, Buffer.from(`${time}\n${lines.join('')}`));
}

/** A header has a character for each byte, and warcio writes UTF-8. Bytes that are not UTF-8 are escaped as in a URL. */
function asText(header: string): string {
  const bytes = Buffer.from(header, 'latin1');
  const escaped = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`;
  const isBytes = bytes.toString('latin1') === header;
  return oneLine(isBytes && isUtf8(bytes) ? bytes.toString() : header.replaceAll(/[\x80-\xFF]/gu, escaped));
}

function oneLine(text: string): string {
  return text.replaceAll(/[\r\n]+/gu, ' ');
}
