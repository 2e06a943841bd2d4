import type { ILinkGroup } from '@mapless/model';

/** A prior weighs as much as this many look-ups. */
const PRIOR_WEIGHT = 3;
/** A rate is changed by this factor or not at all, so that a change travels to other kinds only when it matters. */
const STEP = 1.3;
/**
 * What a look-up brings depends on what has arrived before, so a kind that was poor may be rich by now. Experience
 * loses half its weight in the first of these times, and a kind that is passed over counts double after the second.
 * Time is counted in documents.
 */
const HALF_LIFE = 20;
const PATIENCE = 8;

/** Links that are alike to the query, and what the look-ups of such links have yielded lately. */
export class Kind {
  /** The gain per look-up by which its links are ranked. */
  public rate: number;
  public gain = 0;
  private lookUps = 0;
  /** How many links its documents have brought into each other kind. */
  private readonly leadsTo: { readonly kind: Kind; links: number }[] = [];
  private readonly sources: Kind[] = [];

  /** @param lastTried The time now, and from then on that of its last look-up. */
  public constructor(
    public readonly prior: number,
    public readonly links: ILinkGroup,
    private lastTried: number,
  ) {
    this.rate = prior;
    this.rerank();
  }

  /** One of its documents has arrived. */
  public tried(now: number): void {
    const weight = 2 ** ((this.lastTried - now) / HALF_LIFE);
    this.gain *= weight;
    this.lookUps = this.lookUps * weight + 1;
    this.leadsTo.forEach(lead => (lead.links *= weight));
    this.lastTried = now;
    this.rerank();
  }

  public ledTo(kind: Kind): void {
    const lead = this.leadsTo.find(known => known.kind === kind);
    if (lead) {
      lead.links++;
    } else if (kind !== this) {
      this.leadsTo.push({ kind, links: 1 });
      kind.sources.push(this);
    }
  }

  /** Brings its rate up to date, and those of the kinds that lead to it. */
  public revise(): void {
    const due: Kind[] = [this];
    for (const kind of due) {
      const rate = kind.estimate();
      if (rate > kind.rate * STEP || rate < kind.rate / STEP) {
        kind.rate = rate;
        kind.rerank();
        due.push(...kind.sources.filter(source => !due.includes(source)));
      }
    }
  }

  /** Lowering the kind that was tried has the effect of raising all that were not. */
  private rerank(): void {
    this.links.setBonus(Math.log2(this.rate) - this.lastTried / PATIENCE);
  }

  /** A look-up that gains nothing itself is worth the better links that it brings, at the price of their look-ups. */
  private estimate(): number {
    let gain = this.gain + PRIOR_WEIGHT * this.prior;
    let lookUps = this.lookUps + PRIOR_WEIGHT;
    for (const { kind, links } of this.leadsTo.sort((left, right) => right.kind.rate - left.kind.rate)) {
      if (kind.rate > gain / lookUps) {
        gain += links * kind.rate;
        lookUps += links;
      }
    }
    return gain / lookUps;
  }
}
