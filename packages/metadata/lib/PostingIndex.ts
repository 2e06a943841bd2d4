import type { Entry } from './store';
import { KEY_LENGTH, keyOfPosting, postingsOf } from './store';

/** The start of a posting that every prefix has: a partition, a letter and the fingerprint of a term. */
function headOf(text: string): string {
  return text.slice(0, text.indexOf('/') + 2 + KEY_LENGTH);
}

/** The postings of some entries, in memory. It gives a store its `find`. */
export class PostingIndex {
  private readonly lists = new Map<string, Set<string>>();

  public add(entry: Entry): void {
    for (const posting of postingsOf(entry)) {
      const head = headOf(posting);
      this.lists.set(head, (this.lists.get(head) ?? new Set<string>()).add(posting));
    }
  }

  public remove(entry: Entry): void {
    for (const posting of postingsOf(entry)) {
      const list = this.lists.get(headOf(posting));
      if (list?.delete(posting) && list.size === 0) {
        this.lists.delete(headOf(posting));
      }
    }
  }

  public find(prefixes: readonly string[]): string[] {
    const under = (prefix: string): string[] =>
      [...(this.lists.get(headOf(prefix)) ?? [])].filter(each => each.startsWith(prefix));
    return [...new Set(prefixes.flatMap(under).map(keyOfPosting))];
  }
}
