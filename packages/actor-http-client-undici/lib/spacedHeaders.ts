// Node.js 20 drops an HTTP/2 header whose value starts or ends in white space, and tells nobody. A `Link` to the next page
// would be lost in silence, so there the bytes are searched for such a value before Node.js gets them.
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';

const [HEADERS, CONTINUATION] = [0x1, 0x9];
const [END_HEADERS, PADDED, PRIORITY] = [0x4, 0x8, 0x20];
const FRAME_HEAD_BYTES = 9;

/** How many codes of each length HPACK's Huffman code has (RFC 7541, appendix B). The code is canonical. */
const CODES_OF_LENGTH = [
  0, 0, 0, 0, 0, 10, 26, 32, 6, 0, 5, 3, 2, 6, 2, 3, 0, 0, 0, 3, 8, 13, 26, 29, 12, 4, 15, 19, 29, 0, 4,
];
/** The codes of a space and of a tab. */
const BLANK_CODES = [0x14, 0xffffea];
const BLANK_BYTES = [0x20, 0x09];

/** Whether this version of Node.js may lack the option `strictFieldWhitespaceValidation`, which came in 24.2. */
export function dropsSpacedHeaders(): boolean {
  const [major, minor] = process.versions.node.split('.').map(Number);
  return major < 24 || (major === 24 && minor < 2);
}

/** A stream to use in the place of a socket. It calls `onFound` before it passes on a header with such a value. */
export function watchingHeaders(socket: Socket, onFound: () => void): Duplex {
  const frames = new HeaderBlocks(block => hasSpacedValue(block) && onFound());
  const watched = new Duplex({
    read: () => void socket.resume(),
    // A server may end the connection after its last response. Writing then would fail, and lose what is still unread.
    write: (chunk, _, done) => (socket.writable ? void socket.write(chunk, () => done()) : done()),
    final: done => (socket.end(), done()),
    destroy: (error, done) => (socket.destroy(), done(error)),
  });
  socket
    .on('data', (chunk: Buffer) => {
      frames.add(chunk);
      return watched.push(chunk) || socket.pause();
    })
    .on('end', () => watched.push(null))
    .on('error', error => watched.destroy(error))
    .on('close', () => watched.push(null));
  return watched;
}

/** Picks the header blocks out of a server's frames (RFC 9113, sections 4.1 and 6.2). */
export class HeaderBlocks {
  /** The start of a frame that is needed whole, or of a frame's head. */
  private held: Buffer = Buffer.alloc(0);
  /** What is still to come of a frame of another type. */
  private toSkip = 0;
  private fragments: Buffer[] = [];

  public constructor(private readonly onBlock: (block: Buffer) => void) {}

  public add(chunk: Buffer): void {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    let at = this.toSkip;
    while (at + FRAME_HEAD_BYTES <= bytes.length) {
      const [type, flags] = [bytes[at + 3], bytes[at + 4]];
      const end = at + FRAME_HEAD_BYTES + bytes.readUIntBE(at, 3);
      if (type === HEADERS || type === CONTINUATION) {
        if (end > bytes.length) {
          break;
        }
        this.takeFragment(bytes.subarray(at + FRAME_HEAD_BYTES, end), type === HEADERS ? flags : flags & END_HEADERS);
      }
      at = end;
    }
    this.toSkip = Math.max(at - bytes.length, 0);
    this.held = bytes.subarray(at);
  }

  private takeFragment(payload: Buffer, flags: number): void {
    const start = (flags & PADDED ? 1 : 0) + (flags & PRIORITY ? 5 : 0);
    this.fragments.push(payload.subarray(start, payload.length - (flags & PADDED ? payload[0] : 0)));
    if (flags & END_HEADERS) {
      this.onBlock(Buffer.concat(this.fragments.splice(0)));
    }
  }
}

/**
 * Whether a header block spells out a value that starts or ends in white space (RFC 7541, sections 5 and 6). A value that
 * is only referred to was spelt out earlier on the same connection, so no table is needed.
 */
export function hasSpacedValue(block: Buffer): boolean {
  let at = 0;
  function integer(bits: number): number {
    const full = (1 << bits) - 1;
    let value = block[at++] & full;
    for (let weight = 1, goesOn = value === full; goesOn; weight *= 128) {
      value += (block[at] & 127) * weight;
      goesOn = block[at++] > 127;
    }
    return value;
  }
  function isNextStringSpaced(): boolean {
    const isHuffman = block[at] > 127;
    const length = integer(7);
    const text = block.subarray(at, (at += length));
    return isHuffman ? isCodedWithBlank(text) : BLANK_BYTES.includes(text[0]) || BLANK_BYTES.includes(text.at(-1)!);
  }
  while (at < block.length) {
    const first = block[at];
    if (first >= 0x80 || (first & 0xe0) === 0x20) {
      // A whole field by its index, or a new size for the table.
      integer(first >= 0x80 ? 7 : 5);
    } else if ((integer(first >= 0x40 ? 6 : 4) === 0 && isNextStringSpaced()) || isNextStringSpaced()) {
      return true;
    }
  }
  return false;
}

/** Whether the first or the last symbol of a Huffman-coded string is blank. The lengths of the codes suffice to tell. */
function isCodedWithBlank(bytes: Buffer): boolean {
  let [code, length, firstOfLength] = [0, 0, 0];
  let last: number | undefined;
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    code = code * 2 + ((bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
    firstOfLength = (firstOfLength + CODES_OF_LENGTH[length++]) * 2;
    if (code - firstOfLength < CODES_OF_LENGTH[length]) {
      if (last === undefined && BLANK_CODES.includes(code)) {
        return true;
      }
      last = code;
      code = length = firstOfLength = 0;
    }
  }
  return BLANK_CODES.includes(last!);
}
