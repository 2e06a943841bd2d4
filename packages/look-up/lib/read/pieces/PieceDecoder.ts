import type { HttpHeaders } from '@mapless/model';
import { joined } from '../bodies';
import { decode, replacementIn } from '../decoding';
import { lineAt } from '../texts';

/** The triples of a piece of this size are garbage before the collector would move them. */
const PIECE_BYTES = 2 ** 16;
/** UTF-8 needs no more for a character. */
const LONGEST = 4;

/** Decodes a body piece by piece. The first piece that is not all ASCII decides on the encoding. */
export class PieceDecoder {
  public problem?: string;
  public doubt?: string;
  private decoder?: InstanceType<typeof TextDecoder>;
  private start?: string;
  private lines = 0;

  public constructor(private readonly headers: HttpHeaders) {}

  public async *textsOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
    let held: Uint8Array = new Uint8Array();
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const next = chunk.subarray(at, at + PIECE_BYTES);
        const bytes = held.length > 0 ? joined([held, next]) : next;
        const end = endOfWhole(bytes);
        held = bytes.subarray(end);
        yield this.textOf(bytes.subarray(0, end), true);
      }
    }
    yield this.textOf(held, false);
  }

  private textOf(body: Uint8Array, stream: boolean): string {
    const { headers, start } = this;
    const plain = this.decoder ? undefined : decode({ body, headers }, start);
    if (plain && (plain.text.length !== body.length || plain.encoding !== 'utf-8' || plain.problem)) {
      this.decoder = new TextDecoder(plain.encoding, { ignoreBOM: true });
      this.doubt = plain.doubt;
    }
    const { decoder } = this;
    // Pieces of UTF-8 end with a character, and a decoder that need not expect more is much faster.
    const decoded = decoder?.decode(body, { stream: stream && decoder.encoding !== 'utf-8' }) ?? plain!.text;
    // U+FEFF is a byte-order mark only at the very start.
    const text = start === undefined && decoded.startsWith('\uFEFF') ? decoded.slice(1) : decoded;
    this.problem ??= decoder && replacementIn(text, decoder.encoding, body, this.lines);
    this.start ??= text;
    this.lines += lineAt(text, text.length) - 1;
    return text;
  }
}

/** Where the last character begins, if that is beyond ASCII and may thus lack its end. */
function endOfWhole(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(bytes.length - LONGEST, 0) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) {
      return at;
    }
  }
  return bytes.length;
}
