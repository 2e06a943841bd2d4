import type { ILinkGroup } from '@mapless/model';

/** A prior weighs as much as this many look-ups. */
const PRIOR_WEIGHT = 3;
/** A rate is changed by this factor or not at all, so that a change travels to other kinds only when it matters. */
const STEP = 1.3;

/** Links that are alike to the query, and what the look-ups of such links have yielded so far. */
export class Kind {
  /** The gain per look-up by which its links are ranked. */
  public rate: number;
  public gain = 0;
  public lookUps = 0;
  /** How many links its documents have brought into each other kind. */
  private readonly leadsTo = new Map<Kind, number>();
  private readonly sources = new Set<Kind>();

  /** @param links Their bonus is the logarithm of the rate. */
  public constructor(
    public readonly prior: number,
    public readonly links: ILinkGroup,
  ) {
    this.rate = prior;
    links.setBonus(Math.log2(prior));
  }

  public ledTo(kind: Kind): void {
    if (kind !== this) {
      this.leadsTo.set(kind, (this.leadsTo.get(kind) ?? 0) + 1);
      kind.sources.add(this);
    }
  }

  /** Brings its rate up to date, and those of the kinds that lead to it. */
  public revise(): void {
    const due = new Set<Kind>([this]);
    for (const kind of due) {
      const rate = kind.estimate();
      if (rate > kind.rate * STEP || rate < kind.rate / STEP) {
        kind.rate = rate;
        kind.links.setBonus(Math.log2(rate));
        kind.sources.forEach(source => due.add(source));
      }
    }
  }

  /** A look-up that gains nothing itself is worth the better links that it brings, at the price of their look-ups. */
  private estimate(): number {
    let gain = this.gain + PRIOR_WEIGHT * this.prior;
    let lookUps = this.lookUps + PRIOR_WEIGHT;
    for (const [{ rate }, count] of [...this.leadsTo].sort(([left], [right]) => right.rate - left.rate)) {
      if (rate > gain / lookUps) {
        gain += count * rate;
        lookUps += count;
      }
    }
    return gain / lookUps;
  }
}
