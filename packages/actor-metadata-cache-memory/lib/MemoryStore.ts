import type { Entry, IMetadataStore, IPage } from '@mapless/metadata';
import { holdsAny, oldestKeys, PostingIndex, sizeOf } from '@mapless/metadata';

export class MemoryStore implements IMetadataStore {
  private readonly entries = new Map<string, string>();
  private bytes = 0;
  /** Made by the first `find`. */
  private postings?: PostingIndex;

  public async get(keys: readonly string[]): Promise<(string | undefined)[]> {
    return keys.map(key => this.entries.get(key));
  }

  public async put(entries: readonly Entry[], maxBytes: number): Promise<void> {
    for (const entry of entries) {
      this.remove(entry[0]);
      this.entries.set(...entry);
      this.postings?.add(entry);
      this.bytes += sizeOf(entry);
    }
    if (this.bytes > maxBytes) {
      await this.delete(oldestKeys(this.entries, maxBytes));
    }
  }

  public async delete(keys: readonly string[]): Promise<void> {
    keys.forEach(key => this.remove(key));
  }

  public async scan(prefix: string, words: readonly string[]): Promise<IPage> {
    return { entries: [...this.entries].filter(([key, value]) => key.startsWith(prefix) && holdsAny(value, words)) };
  }

  public async find(prefixes: readonly string[]): Promise<string[]> {
    if (!this.postings) {
      this.postings = new PostingIndex();
      this.entries.forEach((value, key) => this.postings!.add([key, value]));
    }
    return this.postings.find(prefixes);
  }

  public async close(): Promise<void> {
    // There is nothing to release, and the entries are for the next query.
  }

  private remove(key: string): void {
    const value = this.entries.get(key);
    if (value !== undefined) {
      this.entries.delete(key);
      this.postings?.remove([key, value]);
      this.bytes -= sizeOf([key, value]);
    }
  }
}
