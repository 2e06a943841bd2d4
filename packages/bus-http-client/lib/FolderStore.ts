import { messageOf, optionError } from '@mapless/model';
import type { Forgotten } from './keys';
import { formsOf, partsOf } from './keys';
import { crypto, fs, path } from './node';
import { FileDraft, readResponse, remove } from './responseFiles';
import type { IResponseDraft, IResponseStore, IStoredResponse } from './stores';

const { readdir, rm, stat } = fs.promises;

const MAX_BYTES = 2 ** 30;
/** The folder may hold other files, which are left alone. */
const OWN_FILE = /^[\da-f]{64}\.response/u;
const OWN_FOLDER = /^[\da-f]{64}-[\da-f]{64}$/u;
/** Holds a subfolder for each identity, so that those can be listed without listing the public copies. */
const IDENTITIES = 'identities';

/**
 * Keeps each response in a file, and those of an identity in a subfolder. Files are replaced whole, so processes can
 * share a folder. One that cannot be read or written is a miss.
 */
export class FolderStore implements IResponseStore {
  /** How much may be written until the folder is measured again. */
  private room = 0;

  public constructor(
    private readonly folder: string,
    private readonly maxBytes = MAX_BYTES,
  ) {
    try {
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      fs.accessSync(folder, fs.constants.W_OK);
    } catch (error) {
      throw optionError('httpCacheDir', `cannot write to ${folder}: ${messageOf(error)}.`);
    }
  }

  public get(key: string): Promise<IStoredResponse | undefined> {
    return readResponse(this.fileOf(key));
  }

  public async set(key: string, { body, ...head }: IStoredResponse): Promise<void> {
    const draft = this.draft(key, head);
    await draft.write(body);
    await draft.finish();
  }

  public draft(key: string, head: Omit<IStoredResponse, 'body'>): IResponseDraft {
    return new FileDraft(this.fileOf(key), head, async bytes => {
      if ((this.room -= bytes) < 0) {
        this.room = this.maxBytes / 10;
        await this.prune(this.maxBytes - this.room);
      }
    });
  }

  public delete(key: string): Promise<void> {
    return remove(this.fileOf(key));
  }

  public async clear(): Promise<void> {
    await this.removeIdentities('');
    await this.prune(-1);
  }

  public async forget(what: Forgotten): Promise<void> {
    if ('name' in what) {
      await this.removeIdentities(hashOf(what.name));
      return;
    }
    for (const folder of await this.folders()) {
      await Promise.all(formsOf(what.urls).map(url => remove(fileIn(folder, url))));
    }
  }

  /** @param start What the names of their subfolders start with. */
  private async removeIdentities(start: string): Promise<void> {
    const [, ...subfolders] = await this.folders();
    for (const folder of subfolders.filter(each => path.basename(each).startsWith(start))) {
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** Removes the oldest files until the others fit. The drafts of a process that was killed are among them. */
  private async prune(maxBytes: number): Promise<void> {
    const files = [];
    for (const folder of await this.folders()) {
      for (const file of await pathsIn(folder, OWN_FILE)) {
        const { size, mtimeMs } = await stat(file).catch(() => ({ size: 0, mtimeMs: 0 }));
        files.push({ file, size, mtimeMs });
      }
    }
    let total = 0;
    for (const { file, size } of files.sort((left, right) => right.mtimeMs - left.mtimeMs)) {
      if ((total += size) > maxBytes) {
        await remove(file);
      }
    }
  }

  private async folders(): Promise<string[]> {
    return [this.folder, ...(await pathsIn(path.join(this.folder, IDENTITIES), OWN_FOLDER))];
  }

  private fileOf(key: string): string {
    const { url, identity } = partsOf(key);
    const subfolder = identity ? `${IDENTITIES}/${hashOf(identity.name)}-${hashOf(identity.secret)}` : '';
    return fileIn(path.join(this.folder, subfolder), url);
  }
}

function hashOf(text: string): string {
  return crypto.createHash('sha256').update(text).digest('hex');
}

function fileIn(folder: string, url: string): string {
  return path.join(folder, `${hashOf(url)}.response`);
}

async function pathsIn(folder: string, pattern: RegExp): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter(name => pattern.test(name)).map(name => path.join(folder, name));
}
