import { hierarchyEntry, hierarchyKey, parseHierarchy } from './entries';
import type { Entry, IMetadataStore } from './store';

const MAX_NARROWER = 2000;

/** Which classes and properties are under which, for one query. It serves the ranking only (Sabri's semantics cache). */
export class Hierarchy {
  private readonly known = new Map<string, Set<string>>();
  /** What this query has seen for itself, and not yet written. */
  private readonly fresh = new Map<string, Set<string>>();
  private readonly closures = new Map<string, Set<string>>();

  public narrower(term: string): ReadonlySet<string> {
    let terms = this.closures.get(term);
    if (!terms) {
      this.closures.set(term, (terms = new Set([term])));
      for (const broader of terms) {
        this.known.get(broader)?.forEach(narrower => terms!.add(narrower));
      }
    }
    return terms;
  }

  public note(narrower: string, broader: string): void {
    this.fresh.set(broader, (this.fresh.get(broader) ?? new Set<string>()).add(narrower));
    this.learn(narrower, broader);
  }

  /** Reads all that is under these terms, a level at a time. */
  public async load(store: IMetadataStore, partitions: readonly string[], tops: readonly string[]): Promise<void> {
    const asked = new Set<string>();
    for (let level = tops; level.length > 0 && asked.size < MAX_NARROWER;) {
      level.forEach(term => asked.add(term));
      const terms = level.flatMap(term => partitions.map(() => term));
      const values = await store.get(level.flatMap(term => partitions.map(part => hierarchyKey(part, term))));
      values.forEach((value, at) => value && parseHierarchy(value).forEach(term => this.learn(term, terms[at])));
      level = [...new Set(tops.flatMap(top => [...this.narrower(top)]))].filter(term => !asked.has(term));
    }
  }

  /** The entries to write. Subclasses come from many documents, so they join those that are stored. */
  public async changes(store: IMetadataStore, partition: string, seen: number): Promise<Entry[]> {
    const fresh = [...this.fresh];
    this.fresh.clear();
    const stored = fresh.length > 0 ? await store.get(fresh.map(([term]) => hierarchyKey(partition, term))) : [];
    return fresh.map(([term, narrower], at) => {
      const all = new Set([...narrower, ...(stored[at] === undefined ? [] : parseHierarchy(stored[at]))]);
      return hierarchyEntry(partition, term, [...all].slice(0, MAX_NARROWER), seen);
    });
  }

  private learn(narrower: string, broader: string): void {
    this.known.set(broader, (this.known.get(broader) ?? new Set<string>()).add(narrower));
    this.closures.clear();
  }
}
