/** Seeded random numbers: a Weyl sequence, scrambled by the finaliser of MurmurHash3. */
export class Random {
  public constructor(private state: number) {}

  /** Uniform in [0, 1). */
  public next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  public chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** Uniform from `min` to `max`, both included. */
  public integer(min: number, max: number): number {
    return min + Math.floor(this.next() * (max - min + 1));
  }

  public pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)];
  }

  /** Picks items near the middle more often, along a bell curve. */
  public pickCentral<T>(items: readonly T[]): T {
    return items[Math.floor(((this.next() + this.next() + this.next()) / 3) * items.length)];
  }
}
