import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { messageOf, optionError } from '@mapless/model';
import type { WARCRecord } from 'warcio';
import { WARCSerializer } from 'warcio';
import type { IExchange, IResolution } from '../exchanges';
import { infoRecord, recordsOf } from './records';

/**
 * Writes a WARC file beside its place, and moves it there at the end, so an earlier file stays until the new one is whole.
 * The writes are synchronous, since a run closes its agent without waiting.
 */
export class WarcWriter {
  private readonly place: string;
  /** What is written to. For a pipe or a device, that is the place itself. */
  private readonly draft: string;
  private readonly hasEarlier: boolean;
  private descriptor?: number;
  private isClosed = false;
  private hasFailure = false;
  private hasResponse = false;

  public static async to(file: string): Promise<WarcWriter> {
    const info = await serialized(infoRecord(), file);
    try {
      return new WarcWriter(file, info);
    } catch (error) {
      throw optionError('record', `cannot write ${file}: ${messageOf(error)}.`);
    }
  }

  private constructor(
    private readonly file: string,
    private readonly info: Uint8Array,
  ) {
    const earlier = fs.statSync(file, { throwIfNoEntry: false });
    if (earlier?.isDirectory()) {
      throw new Error('it is a folder');
    }
    this.hasEarlier = earlier?.isFile() === true;
    this.place = this.hasEarlier ? fs.realpathSync(file) : path.resolve(file);
    this.draft = earlier && !this.hasEarlier ? this.place : `${this.place}.${randomUUID().slice(0, 8)}.part`;
    if (earlier) {
      fs.accessSync(this.place, fs.constants.W_OK);
    }
    if (this.draft !== this.place) {
      fs.accessSync(path.dirname(this.place), fs.constants.W_OK);
    }
  }

  public async write(entry: IExchange | IResolution): Promise<void> {
    const records = await Promise.all(recordsOf(entry).map(record => serialized(record, this.file)));
    if (this.isClosed) {
      return;
    }
    try {
      const descriptor = this.opened();
      records.forEach(record => fs.writeFileSync(descriptor, record));
    } catch (cause) {
      this.discard();
      throw new Error(this.complaint(cause), { cause });
    }
    this.hasFailure ||= 'failure' in entry.outcome;
    this.hasResponse ||= 'status' in entry.outcome;
  }

  /** Gives the reason if the file has not been put in its place. */
  public close(): string | undefined {
    if (this.isClosed) {
      return undefined;
    }
    try {
      if (this.hasEarlier && this.hasFailure && !this.hasResponse) {
        return `No server has answered, so --record has left ${this.file} as it was.`;
      }
      const descriptor = this.opened();
      this.descriptor = undefined;
      fs.closeSync(descriptor);
      if (this.draft !== this.place) {
        fs.renameSync(this.draft, this.place);
      }
      return undefined;
    } catch (error) {
      return this.complaint(error);
    } finally {
      this.discard();
    }
  }

  private opened(): number {
    if (this.descriptor === undefined) {
      // The new file is no more open to others than the one that it replaces.
      const mode = fs.statSync(this.place, { throwIfNoEntry: false })?.mode;
      this.descriptor = fs.openSync(this.draft, 'w', mode);
      fs.writeFileSync(this.descriptor, this.info);
    }
    return this.descriptor;
  }

  private discard(): void {
    this.isClosed = true;
    if (this.descriptor !== undefined) {
      fs.closeSync(this.descriptor);
    }
    if (this.draft !== this.place) {
      fs.rmSync(this.draft, { force: true });
    }
  }

  private complaint(error: unknown): string {
    return `--record cannot write ${this.file}: ${messageOf(error)}.`;
  }
}

/** Each record is gzipped by itself, which lets a reader start at any of them. */
async function serialized(record: WARCRecord, file: string): Promise<Uint8Array> {
  const bytes = await WARCSerializer.serialize(record);
  return /\.gz$/iu.test(file) ? gzipSync(bytes) : bytes;
}
