import type { Origin } from './Origin';

const MAX_ORIGINS = 64;
/** Servers close an idle connection after about this long. */
const IDLE_MS = 4000;

/** The connections that an engine's queries have left for the next. They keep no process alive. */
export class IdleOrigins {
  private readonly origins = new Map<string, { origin: Origin; timer: NodeJS.Timeout }>();

  public take(key: string): Origin | undefined {
    const idle = this.origins.get(key);
    clearTimeout(idle?.timer);
    this.origins.delete(key);
    return idle?.origin;
  }

  public leave(key: string, origin: Origin): void {
    if (this.origins.has(key) || this.origins.size >= MAX_ORIGINS) {
      origin.close();
    } else {
      this.origins.set(key, { origin, timer: setTimeout(() => this.take(key)?.close(), IDLE_MS).unref() });
    }
  }
}
