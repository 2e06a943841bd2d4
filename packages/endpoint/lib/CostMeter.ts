import type { ICost } from './wire';

const INTERVAL_MS = 40;

/** Counts the look-ups of a run as they start, so that a run that is stopped or cut counts its open ones too. */
export class CostMeter {
  public lookUps = 0;
  private requests = (): number => 0;
  /** For each row that is found and not yet read, the look-ups before it. */
  private readonly unread: number[] = [];
  private told: ICost = { lookUps: 0, requests: 0 };
  private timer?: ReturnType<typeof setInterval>;

  public constructor(private readonly onChange: (cost: ICost) => void) {}

  public readonly onLookUp = (requests: () => number): void => {
    this.lookUps++;
    this.requests = requests;
    // A look-up makes its requests later, and may make several.
    this.timer ??= setInterval(() => this.tell(), INTERVAL_MS);
  };

  public readonly onFound = (): void => void this.unread.push(this.lookUps);

  /** How many look-ups had started when the row that is now read was found. */
  public ofNextRow(): number {
    return this.unread.shift() ?? this.lookUps;
  }

  public stop(): void {
    clearInterval(this.timer);
    this.tell();
  }

  private tell(): void {
    const cost = { lookUps: this.lookUps, requests: this.requests() };
    if (cost.lookUps !== this.told.lookUps || cost.requests !== this.told.requests) {
      this.told = cost;
      this.onChange(cost);
    }
  }
}
