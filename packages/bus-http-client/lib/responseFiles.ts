// The file of one response: a line of JSON, then the body. The line has the body's length, and a checksum of both.
import type { FileHandle } from 'node:fs/promises';
import { LARGE_BODY_BYTES } from '@mapless/look-up';
import type { IRest } from '@mapless/model';
import { crypto, fs, path, zlib } from './node';
import type { IResponseDraft, IStoredResponse } from './stores';

const { mkdir, open, rename, rm } = fs.promises;
const { crc32 } = zlib;

const NEWLINE = 10;
const PIECE_BYTES = 2 ** 18;
/** A file of up to this size is read at once. */
const START_BYTES = LARGE_BODY_BYTES + PIECE_BYTES;
/** The line is written last, so room is left in it for the length and the checksum. */
const ROOM = 48;

const ignore = (): undefined => undefined;

export function remove(file: string): Promise<void> {
  return rm(file, { force: true }).catch(ignore);
}

/**
 * Nothing for a file that is missing or damaged. A large one is checked whole before any of it is given. Files are
 * read synchronously, since for a small one the hand-overs to Node.js's threads cost as much as all else.
 */
export async function readResponse(file: string): Promise<IStoredResponse | undefined> {
  let descriptor: number | undefined;
  let response: IStoredResponse | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    response = await read(descriptor);
  } catch {
    // It counts as missing.
  }
  if (descriptor !== undefined && !response?.rest) {
    fs.closeSync(descriptor);
  }
  return response;
}

async function read(descriptor: number): Promise<IStoredResponse | undefined> {
  const { size } = fs.fstatSync(descriptor);
  const start = bytesAt(descriptor, 0, Math.min(size, START_BYTES));
  const end = start.indexOf(NEWLINE);
  const { length, crc, ...head } = JSON.parse(start.toString('utf8', 0, end));
  const body = start.subarray(end + 1);
  let sum = extended(crc32(JSON.stringify(head)), body);
  const rest = size > start.length ? new FileRest(descriptor, start.length, size) : undefined;
  if (rest) {
    for await (const piece of rest.pieces()) {
      sum = extended(sum, piece);
    }
  }
  // Earlier releases wrote neither a checksum nor `seen`.
  const isIntact = crc === undefined ? head.seen === undefined : crc === sum;
  if (!isIntact || length !== size - end - 1) {
    return undefined;
  }
  return rest ? { ...head, body, rest, length } : { ...head, body };
}

/** What follows the start of a large file. It closes the file at its end. */
class FileRest implements IRest {
  private isOpen = true;

  public constructor(
    private readonly descriptor: number,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** Lets the event loop turn before each piece. */
  public async *pieces(): AsyncGenerator<Uint8Array> {
    for (let position = this.start; position < this.end; position += PIECE_BYTES) {
      await new Promise(resolve => setImmediate(resolve));
      // The number of a closed file may be another's by now.
      if (!this.isOpen) {
        throw new Error('The kept file was closed while it was read');
      }
      yield bytesAt(this.descriptor, position, Math.min(this.end - position, PIECE_BYTES));
    }
  }

  public async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    try {
      yield* this.pieces();
    } finally {
      this.destroy();
    }
  }

  public destroy(): void {
    if (this.isOpen) {
      this.isOpen = false;
      fs.closeSync(this.descriptor);
    }
  }
}

function bytesAt(descriptor: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  if (fs.readSync(descriptor, buffer, 0, length, position) < length) {
    throw new Error('The kept file was cut short while it was read');
  }
  return buffer;
}

/** Writes under another name, and renames the file when it is whole. After a failure the file is removed. */
export class FileDraft implements IResponseDraft {
  private readonly draft: string;
  private readonly lineBytes: number;
  private length = 0;
  private crc: number;
  /** The file after the steps so far. Nothing once it is finished, discarded, or has failed. */
  private handle: Promise<FileHandle | undefined>;

  /** @param onWritten Is told the size of the finished file. */
  public constructor(
    private readonly file: string,
    private readonly head: object,
    private readonly onWritten: (bytes: number) => Promise<void>,
  ) {
    const json = JSON.stringify(head);
    const create = (): Promise<FileHandle> => open(this.draft, 'wx', 0o600);
    this.draft = `${file}.${crypto.randomUUID()}`;
    this.lineBytes = Buffer.byteLength(json) + ROOM;
    this.crc = crc32(json);
    this.handle = create()
      .catch(() => mkdir(path.dirname(file), { recursive: true, mode: 0o700 }).then(create))
      .catch(ignore);
  }

  public write(piece: Uint8Array): Promise<void> {
    return this.step(async handle => {
      await writeAt(handle, this.lineBytes + this.length, piece);
      this.length += piece.length;
      this.crc = extended(this.crc, piece);
      return handle;
    });
  }

  public finish(): Promise<void> {
    return this.step(async handle => {
      const line = Buffer.alloc(this.lineBytes, ' ');
      line.write(JSON.stringify({ ...this.head, length: this.length, crc: this.crc }));
      line[line.length - 1] = NEWLINE;
      await writeAt(handle, 0, line);
      await handle.close();
      await rename(this.draft, this.file);
      await this.onWritten(this.lineBytes + this.length);
      return undefined;
    });
  }

  public discard(): Promise<void> {
    return this.step(handle => this.giveUp(handle));
  }

  private async step(action: (handle: FileHandle) => Promise<FileHandle | undefined>): Promise<void> {
    this.handle = this.handle.then(handle => handle && action(handle).catch(() => this.giveUp(handle)));
    await this.handle;
  }

  private async giveUp(handle: FileHandle): Promise<undefined> {
    await handle.close().catch(ignore);
    await remove(this.draft);
    return undefined;
  }
}

async function writeAt(handle: FileHandle, position: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
}

/** zlib starts anew when it is given no bytes. */
function extended(crc: number, bytes: Uint8Array): number {
  return bytes.length > 0 ? crc32(bytes, crc) : crc;
}
