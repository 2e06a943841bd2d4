import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { sizeError } from '@mapless/look-up';
import type { IHttpResponse, ILookUpOptions } from '@mapless/model';

const DECODERS = new Map([
  ['gzip', promisify(gunzip)],
  ['br', promisify(brotliDecompress)],
  ['deflate', promisify(inflate)],
]);

export const ACCEPT_ENCODING = [...DECODERS.keys()].join(', ');

export async function decompressed({ headers, body }: IHttpResponse, options: ILookUpOptions): Promise<Uint8Array> {
  for (const encoding of headers['content-encoding']!.toLowerCase().split(',').reverse()) {
    try {
      body =
        (await DECODERS.get(encoding.trim())?.(body, {
          maxOutputLength: Math.min(options.maxDocumentBytes, 2 ** 31),
        })) ?? body;
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? sizeError(options) : error;
    }
  }
  return body;
}
