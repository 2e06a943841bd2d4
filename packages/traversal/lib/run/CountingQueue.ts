import type { Link } from '../walk/Link';
import { LinkQueue } from '../walk/LinkQueue';

/** A queue that knows how many of its links are being looked up. */
export class CountingQueue extends LinkQueue {
  public open = 0;

  public override take(): Link | undefined {
    const link = super.take();
    this.open += link ? 1 : 0;
    return link;
  }

  public override release(link: Link): void {
    this.open--;
    super.release(link);
  }
}
