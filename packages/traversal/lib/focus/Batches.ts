import type { IRunContext } from '../run/setup';

/** Sends items to an asynchronous function, one batch at a time. A batch has all that came up during the one before. */
export class Batches<Item> {
  /** Whether a batch is under way, or about to be. */
  public isBusy = false;
  private readonly waiting: Item[] = [];

  /** @param send If it rejects before the walk has been halted, the run fails. */
  public constructor(
    private readonly run: Pick<IRunContext, 'walk' | 'step'>,
    private readonly send: (items: Item[]) => Promise<void>,
  ) {}

  public add(item: Item): void {
    this.waiting.push(item);
    if (!this.isBusy) {
      this.isBusy = true;
      queueMicrotask(() => void this.drain());
    }
  }

  private async drain(): Promise<void> {
    const { walk, step } = this.run;
    try {
      while (this.waiting.length > 0 && !walk.halted) {
        await this.send(this.waiting.splice(0));
        step();
      }
      step(() => (this.isBusy = false));
    } catch (error) {
      step(() => {
        if (!walk.halted) {
          throw error;
        }
      });
    }
  }
}
