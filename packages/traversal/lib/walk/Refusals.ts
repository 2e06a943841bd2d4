import type { Link } from './Link';
import type { LinkQueue } from './LinkQueue';

/** The links that were refused a private address. They have not failed while a private document may yet hold them. */
export class Refusals {
  private readonly reasons = new Map<Link, string>();

  public constructor(
    private readonly queue: LinkQueue,
    private readonly fail: (link: Link, reason: string) => void,
  ) {}

  /** Lets a link lead to a private address. */
  public trust(link: Link): void {
    link.trusted = true;
    if (this.reasons.delete(link)) {
      this.queue.restore(link);
    }
  }

  /** The guard has refused a look-up that began without trust. */
  public add(link: Link, reason: string): void {
    if (link.trusted) {
      this.queue.restore(link);
    } else {
      link.state = 'failed';
      this.reasons.set(link, reason);
    }
  }

  /** No further document will come. */
  public settle(): void {
    for (const [link, reason] of this.reasons) {
      this.reasons.delete(link);
      this.fail(link, reason);
    }
  }
}
