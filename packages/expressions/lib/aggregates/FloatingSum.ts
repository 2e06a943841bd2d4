/** Numbers from this size on are whole, and are added as integers, so that no sum on the way overflows. */
const HUGE = 2 ** 900;

/**
 * The sum of doubles, rounded once at the end, so that their order does not matter. It keeps the total as parts
 * that do not overlap (Shewchuk, "Adaptive Precision Floating-Point Arithmetic", 1997, section 2.4).
 */
export class FloatingSum {
  /** From the smallest to the largest. */
  private readonly parts: number[] = [];
  private huge = 0n;
  /** The sum of the infinities and of `NaN`. */
  private special = 0;

  public add(number: number): void {
    if (!Number.isFinite(number)) {
      this.special += number;
    } else if (Math.abs(number) >= HUGE) {
      this.huge += BigInt(number);
    } else {
      this.grow(number);
    }
  }

  /** Ends the sum: nothing may be added afterwards. */
  public total(): number {
    if (this.special !== 0 || !Number.isFinite(Number(this.huge))) {
      return this.special === 0 ? Number(this.huge) : this.special;
    }
    while (this.huge !== 0n) {
      const part = Number(this.huge);
      this.huge -= BigInt(part);
      this.grow(part);
    }
    const { parts } = this;
    let total = parts.pop() ?? 0;
    let lost = 0;
    while (lost === 0 && parts.length > 0) {
      const part = parts.pop()!;
      lost = roundingError(total, part);
      total += part;
    }
    // If just half a unit was lost, the parts that are left say which way to round.
    const isPastHalf = parts.length > 0 && Math.sign(parts.at(-1)!) === Math.sign(lost);
    return isPastHalf && total + 2 * lost - total === 2 * lost ? total + 2 * lost : total;
  }

  private grow(number: number): void {
    const { parts } = this;
    let kept = 0;
    for (let at = 0; at < parts.length; at++) {
      const error = roundingError(number, parts[at]);
      number += parts[at];
      if (error !== 0) {
        parts[kept++] = error;
      }
    }
    parts[kept] = number;
    parts.length = kept + 1;
  }
}

/** What `left + right` leaves out. */
function roundingError(left: number, right: number): number {
  const sum = left + right;
  const fromRight = sum - left;
  return left - (sum - fromRight) + (right - fromRight);
}
