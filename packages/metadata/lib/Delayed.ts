/** A task that runs a while after it is first asked for, so that more work can gather for it. */
export class Delayed {
  private timer?: ReturnType<typeof setTimeout>;

  public constructor(
    private readonly ms: number,
    private readonly task: () => void,
  ) {}

  public plan(): void {
    this.timer ??= setTimeout(() => this.hurry(), this.ms);
  }

  /** Runs it now, if it is planned. */
  public hurry(): void {
    if (this.timer) {
      this.cancel();
      this.task();
    }
  }

  public cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
