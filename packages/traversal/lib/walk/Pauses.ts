import type { BusyError } from '@mapless/look-up/internal';
import type { Link } from './Link';
import type { LinkQueue } from './LinkQueue';

/** After this many pauses without one answer, a host is taken to be down, and its links get one try each. */
const MAX_PAUSES_IN_A_ROW = 6;

interface IPause {
  inARow: number;
  until: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** The hosts that have said that they are busy. Their links wait in the queue, and take no request from others. */
export class Pauses {
  private readonly hosts = new Map<string, IPause>();

  /** @param step Runs a change to the queue, and lets the walk go on. */
  public constructor(
    private readonly queue: LinkQueue,
    private readonly step: (handle: () => void) => void,
  ) {}

  /** Puts a link back in the queue and pauses its host. False if it is time to give the link up. */
  public postpone(link: Link, busy: BusyError): boolean {
    const pause = this.hosts.get(link.host) ?? { inARow: 0, until: 0 };
    this.hosts.set(link.host, pause);
    link.postponed ??= 0;
    const wait = busy.waitMs(link.postponed++);
    if (wait === undefined || (!pause.timer && ++pause.inARow > MAX_PAUSES_IN_A_ROW)) {
      return false;
    }
    this.queue.pause(link);
    this.queue.restore(link);
    const until = performance.now() + wait;
    if (!pause.timer || until > pause.until) {
      clearTimeout(pause.timer);
      pause.until = until;
      pause.timer = setTimeout(() => {
        pause.timer = undefined;
        this.step(() => this.queue.resume(link));
      }, wait);
    }
    return true;
  }

  public onAnswer(link: Link): void {
    const pause = this.hosts.size > 0 && this.hosts.get(link.host);
    if (pause) {
      pause.inARow = 0;
      this.queue.recover(link);
    }
  }

  public clear(): void {
    this.hosts.forEach(({ timer }) => clearTimeout(timer));
  }
}
