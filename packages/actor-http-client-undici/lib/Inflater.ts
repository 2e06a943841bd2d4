import type { Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { sizeError } from '@mapless/look-up';
import type { ILookUpOptions } from '@mapless/model';

export const ACCEPT_ENCODING = 'gzip, br, deflate';

const KNOWN = /^(?:(?:x-)?gzip|br|deflate)$/u;
const MAX_ENCODINGS = 3;

export interface ISink {
  write(chunk: Buffer): void;
  end(): void;
}

/** Inflates a body chunk by chunk, so one that grows past the limit is stopped there. */
export class Inflater implements ISink {
  private readonly decoders: Transform[] = [];
  private readonly input: ISink;

  public constructor(
    contentEncoding: string,
    private readonly options: ILookUpOptions,
    output: ISink,
    private readonly fail: (error: Error) => void,
  ) {
    this.input = output;
    // Servers also put charsets and `none` in this header.
    const encodings = contentEncoding.toLowerCase().split(/\s*,\s*/u);
    for (const encoding of encodings.filter(name => KNOWN.test(name)).slice(-MAX_ENCODINGS)) {
      this.input = this.limited(this.decoding(encoding, this.input));
    }
  }

  public write(chunk: Buffer): void {
    this.input.write(chunk);
  }

  public end(): void {
    this.input.end();
  }

  public destroy(): void {
    this.decoders.forEach(decoder => decoder.destroy());
  }

  public pause(): void {
    this.decoders.forEach(decoder => decoder.pause());
  }

  public resume(): void {
    this.decoders.forEach(decoder => decoder.resume());
  }

  /** The limit holds before each decoder too, since an endless input can inflate to nothing. */
  private limited(next: ISink): ISink {
    let size = 0;
    return {
      write: chunk =>
        (size += chunk.length) > this.options.maxDocumentBytes ? this.fail(sizeError(this.options)) : next.write(chunk),
      end: () => next.end(),
    };
  }

  private decoding(encoding: string, next: ISink): ISink {
    let sink: ISink | undefined;
    const open = (firstByte: number): ISink => {
      const decoder = decoderFor(encoding, firstByte);
      if (!decoder) {
        return next;
      }
      this.decoders.push(decoder);
      return decoder
        .on('data', chunk => next.write(chunk))
        .on('end', () => next.end())
        .on('error', cause => this.fail(new Error(`The body is not valid ${encoding}: ${cause.message}`, { cause })));
    };
    return { write: chunk => (sink ??= open(chunk[0])).write(chunk), end: () => (sink ?? next).end() };
  }
}

function decoderFor(encoding: string, firstByte: number): Transform | undefined {
  if (encoding === 'br') {
    return createBrotliDecompress();
  }
  if (encoding === 'deflate') {
    // Some servers leave out the zlib wrapper.
    return (firstByte & 0x0f) === 8 ? createInflate() : createInflateRaw();
  }
  // Some proxies inflate the body and keep the header.
  return firstByte === 0x1f ? createGunzip() : undefined;
}
