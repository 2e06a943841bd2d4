import type { ISolution, Wait } from '@mapless/evaluation';
import { WAIT } from '@mapless/evaluation';
import type { ICompiledQuery, Scheduler } from '@mapless/evaluation/internal';
import { after } from '@mapless/evaluation/internal';
import type { Ending, INotice, IReport } from '@mapless/model';
import type { Explainer } from '../listeners/Explainer';
import type { Failures } from '../listeners/Failures';
import type { Link } from '../walk/Link';
import type { IRunContext } from './setup';

/** About what a link holds, with its URL and its place in the queue. */
const LINK_BYTES = 500;
/** After an interrupt, how long the graph pattern may take over what has arrived. */
const INTERRUPT_MS = 600;

export interface IExecutionParts {
  seeds: readonly Link[];
  compiled: ICompiledQuery;
  scheduler: Scheduler;
  failures: Failures;
  explainer: Explainer;
  /** Whether the operators have met the query's `LIMIT`. */
  limit: { isMet: boolean };
}

/** Lets the walk and the operators of one query take turns. */
export class Execution {
  private isPreparing = false;
  private isInterrupted = false;
  private solutions = 0;
  private timer?: ReturnType<typeof setTimeout>;

  public constructor(
    public readonly run: IRunContext,
    public readonly parts: IExecutionParts,
  ) {}

  /** How the run ended, once `next` has said that it has. */
  public get ending(): Ending {
    const { walk, dataset, joiner } = this.run;
    if (this.isInterrupted) {
      return 'aborted';
    }
    // Rows that were final before the data ended are right whatever a bound has kept from the walk.
    if (this.parts.limit.isMet && !dataset.ended && !(joiner.looksUp && walk.bound)) {
      return 'limit';
    }
    return walk.halted === 'proved' ? 'proved' : (walk.bound ?? 'exhausted');
  }

  /** About how much memory the query holds. */
  public get bytes(): number {
    const { dictionary, dataset, walk } = this.run;
    const holders = [dictionary, dataset, this.parts.compiled.runtime, ...walk.listeners];
    return holders.reduce((sum, { bytes = 0 }) => sum + bytes, walk.links.all.length * LINK_BYTES);
  }

  public start(): void {
    const { walk, options, step } = this.run;
    const { seeds } = this.parts;
    this.timer = after(options.timeout * 1000, () => step(() => walk.halt('timeout')));
    walk.listeners.forEach(listener => listener.start?.(seeds));
    this.isPreparing = seeds.length > 0 && walk.listeners.some(listener => listener.prepare);
    if (this.isPreparing) {
      this.prepare().then(
        () => step(() => (this.isPreparing = false)),
        error =>
          step(() => {
            throw error;
          }),
      );
    }
  }

  /** The next solution, `WAIT` if it has to come from the network, or nothing at the end. */
  public next(): ISolution | Wait | undefined {
    const { walk, dataset, joiner } = this.run;
    const { compiled, scheduler, failures } = this.parts;
    const { kind } = walk;
    if (this.isPreparing && !walk.idle) {
      return WAIT;
    }
    for (;;) {
      const value = kind.holdsOperators ? WAIT : compiled.solutions.next().value;
      if (value !== WAIT || scheduler.isBusy) {
        return value as ISolution | Wait | undefined;
      }
      // Only here, where the operators have used up all that has arrived, does the walk go on.
      const wasIdle = walk.idle;
      if (!this.advance()) {
        return WAIT;
      }
      this.wake();
      failures.checkSeeds();
      if (walk.idle && !joiner.looksUp && !dataset.ended) {
        dataset.end();
      } else if (walk.idle ? wasIdle : !kind.isBehind || scheduler.isBusy) {
        return WAIT;
      }
    }
  }

  /** Something has happened that an operator may have waited for. */
  public wake(): void {
    this.run.dataset.clock.now++;
  }

  /** Counts a solution that `next` has given, and tells whether the query's `LIMIT` or `ASK` takes no other. */
  public countIsLast(): boolean {
    const { operation } = this.run.query;
    const isLast = operation.type === 'slice' && ++this.solutions === operation.limit;
    this.parts.explainer.hasRows = true;
    this.parts.limit.isMet ||= isLast;
    return isLast;
  }

  /** Ends the walk as a timeout does, and soon after that the graph pattern. Only for a query with `cutShort`. */
  public interrupt(): void {
    this.isInterrupted = true;
    this.run.walk.halt('timeout');
    clearTimeout(this.timer);
    this.timer = after(INTERRUPT_MS, () => this.run.step(this.parts.compiled.cutShort));
  }

  public stop(): void {
    const { walk } = this.run;
    clearTimeout(this.timer);
    walk.halt('stopped');
    walk.listeners.forEach(listener => listener.stop?.());
  }

  /** Lets each listener add its part to the report, and gives their last notices. */
  public conclude(report: IReport): INotice[] {
    return this.run.walk.listeners
      .flatMap(listener => listener.conclude?.(report) ?? [])
      .map(notice => (typeof notice === 'string' ? { message: notice } : notice));
  }

  private async prepare(): Promise<void> {
    for (const listener of this.run.walk.listeners) {
      await listener.prepare?.();
    }
  }

  /** Starts the next look-ups. False if a listener holds them up. */
  private advance(): boolean {
    const { walk } = this.run;
    const { kind, listeners } = walk;
    while (!walk.idle && kind.isBehind && !this.parts.scheduler.mustRest()) {
      kind.work();
    }
    for (const listener of listeners) {
      listener.beforeLookUps?.();
    }
    if (!walk.idle && listeners.some(listener => listener.holdsLookUps?.())) {
      return false;
    }
    walk.advance();
    return true;
  }
}
