import type { IUsage } from './heap';
import { collect, heapLimit, usage } from './heap';

/** How much of the heap may fill. The rest is for what is allocated between two checks, such as a table that doubles. */
const FULL = 0.8;
/** From here on, there is no time to wait for the memory of a query that has been ended. */
const CRITICAL = 0.9;
/** For how long a query that was ended is still blamed for its memory, which its reader has yet to let go of. */
const LINGER_MS = 1000;

/** The queries of this thread. A reader may abandon one without ending it, so none is kept alive from here. */
const guards = new Set<WeakRef<MemoryGuard>>();
/** What the thread holds without them: the least that was seen since the first of them began. */
let idle: IUsage = { heap: Infinity, outside: Infinity };
/** What was held after the last collection. */
let live = 0;
let limit: number | undefined;

/**
 * Ends a query that holds too much. The heap can only be measured as a whole, so each query estimates its own part,
 * and what is measured is shared out by those estimates. When the heap is full, the largest query goes.
 */
export class MemoryGuard {
  private readonly entry = new WeakRef(this);
  private ended?: { at: number; weight: number };

  /** @param maxBytes For this query. */
  public constructor(
    private readonly maxBytes: number,
    private readonly estimate: () => number,
    private readonly end: () => void,
  ) {}

  public start(): void {
    const used = usage();
    if (used && MemoryGuard.all().length === 0) {
      // The garbage of an earlier query would pass for what the thread needs anyway.
      if (total(used) > Math.max(live, 0) + Math.min(this.maxBytes, (limit ??= heapLimit())) / 4) {
        collect();
        live = total(usage()!);
      }
      idle = usage()!;
    }
    guards.add(this.entry);
  }

  public stop(): void {
    if (!this.ended) {
      guards.delete(this.entry);
    }
  }

  /** @param wanted Bytes that are about to be allocated. */
  public check(wanted: number): void {
    const used = usage();
    if (!used) {
      return this.estimate() + wanted > this.maxBytes ? this.evict() : undefined;
    }
    const bound = Math.min(this.maxBytes, (limit ??= heapLimit()));
    live = Math.min(live, total(used));
    // Close to a bound, collecting at every check would leave no time for work.
    if (total(used) + wanted < live + bound / 12 || !this.culprit(used, wanted)) {
      return;
    }
    collect();
    // Typed arrays are counted as freed only by the collection after theirs.
    if (this.culprit(usage()!, wanted) && !this.culprit({ ...usage()!, outside: idle.outside }, wanted)) {
      collect();
    }
    live = total(usage()!);
    this.culprit(usage()!, wanted)?.evict();
  }

  private static all(): MemoryGuard[] {
    return [...guards].flatMap(entry => {
      const guard = entry.deref();
      const isGone = !guard || (guard.ended && performance.now() - guard.ended.at > LINGER_MS);
      return isGone ? (guards.delete(entry), []) : [guard];
    });
  }

  private culprit(used: IUsage, wanted: number): MemoryGuard | undefined {
    idle = { heap: Math.min(idle.heap, used.heap), outside: Math.min(idle.outside, used.outside) };
    const grown = total(used) - total(idle);
    // A program that has filled most of its heap by itself still has room for small queries.
    const room = (share: number): number => Math.max(limit! * share - idle.heap, (limit! - idle.heap) / 2);
    if (grown + wanted <= Math.min(this.maxBytes, room(FULL))) {
      return undefined;
    }
    const weights = new Map(MemoryGuard.all().map(guard => [guard, guard.ended?.weight ?? guard.estimate() + 1]));
    const sum = [...weights.values()].reduce((all, weight) => all + weight, 0);
    const held = (guard: MemoryGuard): number =>
      (grown * (weights.get(guard) ?? 0)) / sum + (guard === this ? wanted : 0);
    if (held(this) > this.maxBytes) {
      return this;
    }
    const isCritical = grown + wanted > room(CRITICAL);
    const suspects = [...weights.keys()].filter(guard => !guard.ended || !isCritical || held(this) < grown / 20);
    const [largest] = suspects.sort((one, other) => held(other) - held(one));
    return grown + wanted > room(FULL) && !largest?.ended ? largest : undefined;
  }

  private evict(): void {
    this.ended = { at: performance.now(), weight: this.estimate() + 1 };
    this.end();
  }
}

function total({ heap, outside }: IUsage): number {
  return heap + outside;
}
