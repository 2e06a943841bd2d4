import type { Origin } from './Origin';

const MAX_ORIGINS = 64;
/** Servers close an idle connection after about this long. */
const IDLE_MS = 4000;

/** The connections that an engine's queries have left for the next. They keep no process alive. */
export class Spares {
  private readonly origins = new Map<string, { origin: Origin; timer: NodeJS.Timeout }>();

  /** @param key Names the addresses too, since a query may use only those that its guard has checked. */
  public take(key: string): Origin | undefined {
    const spare = this.origins.get(key);
    clearTimeout(spare?.timer);
    this.origins.delete(key);
    return spare?.origin;
  }

  public leave(key: string, origin: Origin): void {
    if (this.origins.has(key) || this.origins.size >= MAX_ORIGINS) {
      origin.destroy();
    } else {
      this.origins.set(key, { origin, timer: setTimeout(() => this.take(key)?.destroy(), IDLE_MS).unref() });
    }
  }
}
