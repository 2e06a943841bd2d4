// The records of a WARC file, checked. warcio by itself passes over damage, and does not end on a record that is cut.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { messageOf } from '@mapless/model';
import type { WARCRecord } from 'warcio';
import { AsyncIterReader, WARCParser } from 'warcio';

/** The most that Node.js reads into one buffer. */
const MAX_BYTES = 2 ** 31 - 1;
const BASE_32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

export interface IBlock {
  record: WARCRecord;
  /** All of the record that follows its WARC fields. */
  bytes: Buffer;
}

/** Rejects with the reason if the file is no WARC, is cut short, or is damaged. */
export async function blocksIn(file: string): Promise<IBlock[]> {
  const content = await unzipped(await readFile(file));
  if (content.toString('latin1', 0, 5) !== 'WARC/') {
    throw new Error(content.length === 0 ? 'it is empty' : 'it is not a WARC file');
  }
  const reader = new AsyncIterReader([content], null);
  const blocks: IBlock[] = [];
  for await (const record of new WARCParser(reader, { parseHttp: false, keepHeadersCase: false })) {
    const number = blocks.length + 1;
    const start = reader.getReadOffset();
    const end = start + record.warcContentLength;
    if (end + 4 > content.length) {
      throw new Error(`it is cut short, in record ${number}`);
    }
    const bytes = content.subarray(start, end);
    const isSound =
      /^WARC\/\d\.\d+$/u.test(record.warcHeaders.statusline) &&
      /^\d+$/u.test(record.warcHeader('Content-Length') ?? '') &&
      content.toString('latin1', end, end + 4) === '\r\n\r\n' &&
      // wget gives a `revisit` record the digest of the response that it stands for.
      (record.warcType === 'revisit' || hasDigest(bytes, record.warcBlockDigest ?? ''));
    if (!isSound) {
      throw new Error(`record ${number} is damaged`);
    }
    blocks.push({ record, bytes });
  }
  if (reader.getReadOffset() < content.length) {
    throw new Error(`record ${blocks.length + 1} is damaged`);
  }
  return blocks;
}

async function unzipped(content: Buffer): Promise<Buffer> {
  try {
    const isGzipped = content[0] === 0x1f && content[1] === 0x8b;
    return isGzipped ? await promisify(gunzip)(content, { maxOutputLength: MAX_BYTES }) : content;
  } catch (cause) {
    const reasons: Record<string, string> = {
      Z_BUF_ERROR: 'it is cut short',
      ERR_BUFFER_TOO_LARGE: 'it holds more than 2 GiB',
    };
    throw new Error(reasons[(cause as { code: string }).code] ?? `it is damaged (${messageOf(cause)})`, { cause });
  }
}

/** Checks the forms that programs write: SHA-1 or SHA-256 in hexadecimal, and SHA-1 in base 32. Any other passes. */
function hasDigest(bytes: Buffer, labelled: string): boolean {
  const [, algorithm, digest] = /^(sha1|sha256):([\da-f]{64}|[\da-f]{40}|[A-Z2-7]{32})$/u.exec(labelled) ?? [];
  if (!algorithm) {
    return true;
  }
  const hex = createHash(algorithm).update(bytes).digest('hex');
  const inBase32 = (): string =>
    [...BigInt(`0x${hex}`).toString(32).padStart(32, '0')].map(digit => BASE_32[Number.parseInt(digit, 32)]).join('');
  return digest === (digest.length === 32 ? inBase32() : hex);
}
