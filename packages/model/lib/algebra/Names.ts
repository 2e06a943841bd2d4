/**
 * A set of variable names that never changes, in the order in which they were added. Each operation of a chain adds a
 * few names to those of its input, so a set shares its storage with the one that it extends, and a chain costs linear time.
 */
export class Names implements Iterable<string> {
  /** @param size How much of `list` belongs to this set. The rest belongs to sets that extend it. */
  private constructor(
    private readonly list: string[],
    private readonly positions: Map<string, number>,
    public readonly size: number,
  ) {}

  /** The union of some lists. */
  public static of(...lists: Iterable<string>[]): Names {
    return Names.union(lists);
  }

  public static union(lists: readonly Iterable<string>[]): Names {
    const start = lists[0] instanceof Names ? lists[0] : new Names([], new Map(), 0);
    return lists.reduce<Names>((names, list) => (list === names ? names : names.with(list)), start);
  }

  public has(name: string): boolean {
    return (this.positions.get(name) ?? Infinity) < this.size;
  }

  public with(names: Iterable<string>): Names {
    let { list, positions, size } = this;
    for (const name of names) {
      const position = positions.get(name) ?? Infinity;
      if (position > size) {
        if (size < list.length) {
          list = list.slice(0, size);
          positions = new Map(list.map((each, at) => [each, at]));
        }
        positions.set(name, list.push(name) - 1);
      }
      size += Number(position >= size);
    }
    return size === this.size ? this : new Names(list, positions, size);
  }

  public [Symbol.iterator](): Iterator<string> {
    return this.list.slice(0, this.size).values();
  }
}
