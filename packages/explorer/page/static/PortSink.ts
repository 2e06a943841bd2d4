import type { IEventSink } from '@mapless/endpoint/internal/portable';
import type { PageEvent } from '../live';
import type { TaskReply } from './messages';

const BATCH_EVENTS = 500;
const MAX_UNREAD_BATCHES = 8;

/** Sends the events of a run to the page in batches, and holds the run back when the page falls behind. */
export class PortSink implements IEventSink {
  private events: PageEvent[] = [];
  private unread = 0;
  private onRead?: () => void;

  public constructor(private readonly port: MessagePort) {
    port.onmessage = () => {
      this.unread--;
      this.onRead?.();
    };
  }

  public send(event: PageEvent): void {
    const count = this.events.push(event);
    if (count === 1) {
      setTimeout(() => this.flush());
    } else if (count >= BATCH_EVENTS) {
      this.flush();
    }
  }

  public drained(): Promise<void> | undefined {
    return this.unread < MAX_UNREAD_BATCHES ? undefined : new Promise(resolve => (this.onRead = resolve));
  }

  public flush(): void {
    if (this.events.length > 0) {
      this.port.postMessage({ type: 'events', events: this.events } satisfies TaskReply);
      this.events = [];
      this.unread++;
    }
  }
}
