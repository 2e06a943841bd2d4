export interface IHeapItem {
  /** Kept by the heap that holds the item; -1 while none does. */
  position: number;
}

/** A binary heap whose items know their place, so that any of them can be moved or removed in logarithmic time. */
export class Heap<T extends IHeapItem> {
  private readonly items: T[] = [];

  public constructor(private readonly precedes: (left: T, right: T) => boolean) {}

  public get first(): T | undefined {
    return this.items[0];
  }

  /** Adds an item, or moves one whose key has changed. */
  public place(item: T): void {
    const { items, precedes } = this;
    let position = item.position < 0 ? items.push(item) - 1 : item.position;
    while (position > 0 && precedes(item, items[(position - 1) >> 1])) {
      position = this.shift((position - 1) >> 1, position);
    }
    for (let child = 2 * position + 1; child < items.length; child = 2 * position + 1) {
      if (child + 1 < items.length && precedes(items[child + 1], items[child])) {
        child++;
      }
      if (!precedes(items[child], item)) {
        break;
      }
      position = this.shift(child, position);
    }
    items[position] = item;
    item.position = position;
  }

  public remove(item: T): void {
    if (item.position < 0) {
      return;
    }
    const last = this.items.pop()!;
    if (last !== item) {
      last.position = item.position;
      this.place(last);
    }
    item.position = -1;
  }

  /** Places an item or removes it, whether or not it is in. */
  public review(item: T, belongs: boolean): void {
    if (belongs) {
      this.place(item);
    } else {
      this.remove(item);
    }
  }

  /** Moves an item into the hole at `to`, and returns the hole that it leaves. */
  private shift(from: number, to: number): number {
    this.items[to] = this.items[from];
    this.items[to].position = to;
    return from;
  }
}
