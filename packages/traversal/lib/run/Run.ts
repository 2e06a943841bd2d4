import type { ISolution, Provenance } from '@mapless/evaluation';
import { WAIT } from '@mapless/evaluation';
import { Bounds, documentsOf, Scheduler } from '@mapless/evaluation/internal';
import type { Ending, IReport } from '@mapless/model';
import { AsyncIterator } from 'asynciterator';
import { assemble } from './assemble';
import type { Execution } from './Execution';
import type { IExplanation } from './explanation';
import { explainJoins } from './explanation';
import { OutdatedError } from './revalidation';
import type { IRunSetup } from './setup';

/** How many rows are made before they are asked for. The walk pauses while this many wait for the reader. */
const READ_AHEAD = 128;

type State =
  | { is: 'new' | 'running' | 'reported' }
  /** The query is about to be answered again. */
  | { is: 'renewing' }
  /** No row will be added to the buffer. */
  | { is: 'over'; ended: Ending; error?: Error };

/** One query's traversal, as the stream of its rows. It starts with the first read and stops with the stream. */
export class Run<Row> extends AsyncIterator<Row> {
  private state: State = { is: 'new' };
  private readonly scheduler = new Scheduler(
    () => this.step(),
    now => this.bounds.check(0, now),
  );

  private readonly bounds: Bounds;
  private execution!: Execution;
  private readonly buffer: ISolution[] = [];
  private startTime?: number;
  private firstRowMs: number | null = null;
  private rows = 0;

  /** Rejects with a `UsageError` if there is no seed to start from. */
  public static async create<Row>(setup: IRunSetup<Row>): Promise<Run<Row>> {
    const run = new Run(setup);
    run.execution = await run.assemble(setup);
    run.readable = true;
    return run;
  }

  private constructor(private readonly setup: IRunSetup<Row>) {
    super();
    this.bounds = new Bounds(
      setup.options,
      () => this.execution?.bytes ?? 0,
      ended => {
        this.conclude({ is: 'over', ended });
        this.readable = true;
      },
    );
  }

  /** Whether every row binds it, for each column. */
  public get certain(): readonly boolean[] {
    const { certain } = this.execution.parts.compiled;
    return this.setup.options.provenance ? [...certain, true] : certain;
  }

  public explain(): IExplanation {
    const {
      rules,
      planner,
      options: { priority, join, plan },
    } = this.setup;
    const { seeds, compiled } = this.execution.parts;
    const demands = this.execution.run.walk.kind.explainDemands?.();
    const joins = explainJoins(compiled.joins, planner);
    return {
      seeds: seeds.map(seed => seed.url),
      follow: [...rules.keys()],
      ...(demands && { unusedRules: [...rules].flatMap(([name, { answerer }]) => (answerer ? [] : name)) }),
      priority,
      join,
      plan: plan!,
      ...(demands && { demands }),
      rewrites: compiled.rewrites,
      joins,
    };
  }

  public override read(): Row | null {
    if (this.state.is === 'new') {
      this.start();
    } else if (this.buffer.length === 0) {
      this.step();
    }
    try {
      const solution = this.buffer.shift();
      if (solution) {
        return this.deliver(solution);
      }
    } catch (error) {
      this.fail('failed', error);
    }
    this.readable = false;
    if (this.state.is === 'over') {
      this.finish(this.state.ended, this.state.error);
    }
    return null;
  }

  /** Ends the stream in good order. Before the last row, that counts as an abort. */
  public override close(): void {
    this.finish('aborted');
  }

  protected override _destroy(cause: Error | undefined, callback: (error?: Error) => void): void {
    const error = this.report(cause ? 'failed' : 'aborted');
    callback(error);
  }

  private async assemble(setup: IRunSetup<Row>): Promise<Execution> {
    const execution: Execution = await assemble(setup, {
      // What an earlier answer has started may end late.
      step: handle => this.step(this.execution === execution ? handle : undefined),
      check: this.bounds.check,
      scheduler: this.scheduler,
    });
    return execution;
  }

  /** Replaces the execution, which has given no row. The agent, the bounds and the report are those of the whole run. */
  private async answerAgain(): Promise<void> {
    const { setup } = this;
    const renewing: State = (this.state = { is: 'renewing' });
    try {
      this.execution.stop();
      const execution = await this.assemble({ ...setup, ...(await setup.renewStrategies()) });
      if (this.state === renewing) {
        this.execution = execution;
        this.state = { is: 'running' };
        this.step(() => (setup.hooks.interrupt?.aborted ? this.close() : execution.start()));
      } else {
        execution.stop();
      }
    } catch (error) {
      this.conclude({ is: 'over', ended: 'failed', error: error as Error });
      this.readable = true;
    }
  }

  private start(): void {
    const { signal } = this.setup;
    const { interrupt } = this.setup.hooks;
    this.state = { is: 'running' };
    this.startTime = performance.now();
    this.bounds.start(this.execution.parts.compiled.planningMs);
    signal?.addEventListener('abort', this.abort);
    interrupt?.addEventListener('abort', this.interrupt);
    this.step(() => (signal?.aborted ? this.fail('aborted', signal.reason) : this.execution.start()));
    if (interrupt?.aborted) {
      queueMicrotask(this.interrupt);
    }
  }

  private readonly abort = (): void => {
    this.fail('aborted', this.setup.signal!.reason);
    // A listener of this run may be the one that aborts, in the middle of a step.
    queueMicrotask(() => this.read());
  };

  private readonly interrupt = (): void => {
    if (this.execution.parts.compiled.cutShort && this.rows === 0) {
      this.step(() => this.execution.interrupt());
    } else {
      this.close();
    }
  };

  /** Handles an event, then makes rows until the buffer is full or the operators have to wait. */
  private step(handle?: () => void): void {
    try {
      if (this.state.is === 'running') {
        handle?.();
        this.execution.wake();
      }
      while (this.state.is === 'running' && this.buffer.length < READ_AHEAD && !this.scheduler.mustRest()) {
        const solution = this.execution.next();
        if (solution === WAIT) {
          break;
        }
        if (solution) {
          this.buffer.push(solution);
          this.setup.hooks.onFound?.();
        }
        // The end cannot wait for a rest: a reader that has all its rows lets go, and that would count as an abort.
        if (!solution || this.execution.countIsLast()) {
          this.conclude({ is: 'over', ended: this.execution.ending });
        }
      }
    } catch (error) {
      if (error instanceof OutdatedError && this.state.is === 'running') {
        void this.answerAgain();
      } else {
        this.conclude({ is: 'over', ended: 'failed', error: error as Error });
      }
    }
    if (this.buffer.length > 0 || this.state.is === 'over') {
      this.readable = true;
    }
  }

  private deliver({ terms, provenance }: ISolution): Row {
    const { dictionary } = this.execution.run;
    const { compiled } = this.execution.parts;
    const { options, listeners, factory } = this.setup;
    const values = compiled.slots.map(slot => dictionary.term(terms[slot]));
    const documents = options.provenance || listeners.onRow ? this.urlsOf(provenance) : undefined;
    if (options.provenance) {
      values.push(factory.literal(documents!.join(' ')));
    }
    const row = this.setup.toRow(values);
    this.rows++;
    this.firstRowMs ??= this.elapsed();
    listeners.onRow?.(row, documents!);
    return row;
  }

  private urlsOf(provenance: Provenance): string[] {
    const { links } = this.execution.run.walk;
    return [...new Set([...documentsOf(provenance)].map(id => links.all[id].url))].sort();
  }

  private conclude(state: State & { is: 'over' }): void {
    if (this.state.is === 'running' || this.state.is === 'renewing') {
      this.state = state;
      this.stop();
    }
  }

  /** Ends the run without the rows that wait in the buffer. */
  private fail(ended: Ending, error: unknown): void {
    if (this.state.is !== 'reported') {
      this.buffer.length = 0;
      this.state = { is: 'over', ended, error: error instanceof Object ? (error as Error) : new Error(String(error)) };
      this.stop();
    }
  }

  private finish(ended: Ending, error?: Error): void {
    error = this.report(ended) ?? error;
    if (error) {
      // The reader is inside `read`, and may only be about to listen for errors.
      queueMicrotask(() => this.destroy(error));
    } else {
      super.close();
    }
  }

  /** Reports once, and returns what the listener threw. */
  private report(otherwise: Ending): Error | undefined {
    const { state, execution, rows, firstRowMs } = this;
    if (state.is === 'reported') {
      return undefined;
    }
    // A reader that takes every row and then lets go has aborted nothing.
    const ended = state.is === 'over' && this.buffer.length === 0 ? state.ended : otherwise;
    this.state = { is: 'reported' };
    this.buffer.length = 0;
    this.setup.signal?.removeEventListener('abort', this.abort);
    this.setup.hooks.interrupt?.removeEventListener('abort', this.interrupt);
    this.stop();
    const report: IReport = {
      ended,
      complete: ended === 'exhausted' || ended === 'limit' || ended === 'proved',
      documents: execution.run.walk.documents,
      requests: this.setup.agent.requests,
      triples: execution.run.walk.triples,
      rows,
      firstRowMs,
      totalMs: this.elapsed(),
      failures: execution.parts.failures.all,
    };
    if (this.setup.options.httpCache) {
      const { confirmed, unasked } = execution.run.walk.kept;
      report.copies = { fetched: report.documents - confirmed - unasked, confirmed, unasked };
    }
    const notices = execution.conclude(report);
    this.setProperty('report', report);
    try {
      notices.forEach(({ message, facts }) => execution.run.notify(message, facts));
      this.setup.listeners.onReport?.(report);
      return undefined;
    } catch (error) {
      return error as Error;
    }
  }

  private stop(): void {
    this.bounds.stop();
    this.execution.stop();
    this.setup.agent.close();
  }

  private elapsed(): number {
    return this.startTime === undefined ? 0 : Math.round(performance.now() - this.startTime);
  }
}
