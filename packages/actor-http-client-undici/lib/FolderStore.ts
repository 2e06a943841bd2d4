import { createHash, randomUUID } from 'node:crypto';
import { accessSync, constants, mkdirSync } from 'node:fs';
import { readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { IResponseStore, IStoredResponse } from '@mapless/bus-http-client';
import { messageOf, optionError } from '@mapless/model';

const MAX_BYTES = 2 ** 30;
/** The folder may hold other files, which are left alone. */
const OWN_FILE = /^[\da-f]{64}\.response/u;
const NEWLINE = 10;

/**
 * Keeps each response in a file: a line of JSON, then the body. Files are replaced whole, so processes can share a
 * folder. One that cannot be read or written is a miss.
 */
export class FolderStore implements IResponseStore {
  /** How much may be written until the folder is measured again. */
  private room = 0;

  public constructor(
    private readonly folder: string,
    private readonly maxBytes = MAX_BYTES,
  ) {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      accessSync(folder, constants.W_OK);
    } catch (error) {
      throw optionError('httpCacheDir', `cannot write to ${folder}: ${messageOf(error)}.`);
    }
  }

  public async get(url: string): Promise<IStoredResponse | undefined> {
    try {
      const bytes = await readFile(this.fileOf(url));
      const end = bytes.indexOf(NEWLINE);
      const { length, ...head } = JSON.parse(bytes.toString('utf8', 0, end));
      return length === bytes.length - end - 1 ? { ...head, body: bytes.subarray(end + 1) } : undefined;
    } catch {
      return undefined;
    }
  }

  public async set(url: string, { body, ...head }: IStoredResponse): Promise<void> {
    const draft = `${this.fileOf(url)}.${randomUUID()}`;
    const line = `${JSON.stringify({ ...head, length: body.length })}\n`;
    try {
      await writeFile(draft, [line, body], { mode: 0o600 });
      await rename(draft, this.fileOf(url));
      if ((this.room -= line.length + body.length) < 0) {
        this.room = this.maxBytes / 10;
        await this.prune(this.maxBytes - this.room);
      }
    } catch {
      await remove(draft);
    }
  }

  public delete(url: string): Promise<void> {
    return remove(this.fileOf(url));
  }

  public clear(): Promise<void> {
    return this.prune(0).catch(() => undefined);
  }

  /** Removes the oldest files until the others fit. */
  private async prune(maxBytes: number): Promise<void> {
    const files = [];
    for (const name of (await readdir(this.folder)).filter(name => OWN_FILE.test(name))) {
      const file = path.join(this.folder, name);
      const { size, mtimeMs } = await stat(file).catch(() => ({ size: 0, mtimeMs: 0 }));
      files.push({ file, size, mtimeMs });
    }
    let total = 0;
    for (const { file, size } of files.sort((left, right) => right.mtimeMs - left.mtimeMs)) {
      if ((total += size) > maxBytes) {
        await remove(file);
      }
    }
  }

  private fileOf(url: string): string {
    return path.join(this.folder, `${createHash('sha256').update(url).digest('hex')}.response`);
  }
}

function remove(file: string): Promise<void> {
  return rm(file, { force: true }).catch(() => undefined);
}
