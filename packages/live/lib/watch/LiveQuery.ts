import type { QueryFormatType } from '@comunica/types';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { Agent } from '@mapless/look-up/internal';
import type { IAgent, ILiveAnswer, ILiveQuery } from '@mapless/model';
import { optionError } from '@mapless/model';
import type { IRunSetup } from '@mapless/traversal/internal';
import type { Row } from '../rows';
import type { ILiveContext, ILiveEngine, IRunOwner } from '../run/Answerer';
import { Answerer } from '../run/Answerer';
import { Agents } from './Agents';
import { isNews } from './changesOf';
import type { IWatchingOwner } from './Watching';
import { Watching } from './Watching';

/** A burst of changes is over when none has come for this long. One that goes on gets an answer after the second time. */
const QUIET_MS = 25;
const MAX_WAIT_MS = 1000;

/** Where the answers go. */
export interface IFeed extends Pick<ILiveQuery<Row>, 'subscribe'> {
  /** Does nothing once the status is final. */
  tell(answer: ILiveAnswer<Row>): void;
  /** Makes the status `failed`, or without an error `closed`. */
  end(error?: unknown): void;
}

/** Answers a query, and again whenever its copies have changed. It stops when the status of its feed becomes final. */
export class LiveQuery implements IRunOwner, IWatchingOwner {
  /** Resolves when it has stopped, and has let go of everything. */
  public readonly ended: Promise<void>;
  public agent!: IAgent;
  private readonly answerer: Answerer;
  private readonly aborter = new AbortController();
  private watching?: Watching;
  private agents?: Agents;
  /** The latest of the answers, which are made one after the other. It does not reject. */
  private answering = Promise.resolve();
  private needsRun = true;
  /** How many readings are under way that are likely to bring a change. */
  private expected = 0;
  /** Set from the first news of a burst until its answer is started. */
  private burst?: { quiet?: ReturnType<typeof setTimeout>; limit: ReturnType<typeof setTimeout> };
  private isAnswerWaiting = false;
  private told!: ILiveAnswer<Row>;

  public constructor(
    engine: ILiveEngine,
    query: QueryFormatType,
    private readonly context: ILiveContext & { fetch?: unknown },
    private readonly feed: IFeed,
  ) {
    this.answerer = new Answerer(engine, query, this);
    const signal = context.signal ?? context.httpAbortSignal;
    const close = (): void => feed.end();
    signal?.addEventListener('abort', close);
    this.ended = new Promise(resolve =>
      feed.subscribe(answer => {
        this.told = answer;
        if (answer.status === 'closed' || answer.status === 'failed') {
          signal?.removeEventListener('abort', close);
          resolve(this.stop());
        }
      }),
    );
    void (signal?.aborted ? close() : this.answer());
  }

  public async refresh(): Promise<void> {
    // What a run is reading now may be older than this call.
    await this.answering;
    await this.watching?.askAll();
    await this.answer();
  }

  public invalidate(url?: string): void {
    this.watching?.invalidate(url);
  }

  public async onSetup({ agent }: IRunSetup<unknown>, buses: Buses): Promise<void> {
    this.aborter.signal.throwIfAborted();
    if (!this.watching) {
      await this.startWatching(agent, buses);
    }
  }

  public inTurn<Result>(url: string, request: () => Promise<Result>): Promise<Result> {
    const turn = this.watching!.turns.add(url, request);
    turn.hurry();
    return turn.done;
  }

  public expect(reading: Promise<void>): void {
    this.expected++;
    void reading.then(() => {
      this.expected--;
      this.awaitQuiet();
    });
  }

  public onNews(needsRun: boolean): void {
    this.needsRun ||= needsRun;
    if (!this.aborter.signal.aborted) {
      this.burst ??= { limit: setTimeout(() => void this.answer(), MAX_WAIT_MS) };
      this.awaitQuiet();
    }
  }

  public fail(error: unknown): void {
    this.feed.end(error ?? new Error('The live query has failed'));
  }

  private async startWatching(first: Agent, buses: Buses): Promise<void> {
    const { options, hooks } = buses;
    const refused = (['offline', 'replay', 'record'] as const).find(key => options[key]);
    if (refused) {
      throw optionError(refused, 'cannot be used in a live query.');
    }
    if (options.revalidate === 'rows') {
      throw optionError('revalidate', 'cannot be rows in a live query, which would miss new rows. Use listed.');
    }
    const { logins } = first;
    const newAgent = async (): Promise<Agent> => Object.assign(await buses.agent(), { logins });
    this.agents = new Agents(newAgent);
    this.watching = new Watching(this.answerer, this.agents, buses, this);
    this.agent = await this.agents.lasting();
    // A password in a seed is this query's alone.
    const hasPassword =
      options.httpAuth !== undefined || buses.seeds.some(({ value }) => /^\w+:\/\/[^/]*@/u.test(String(value)));
    await this.watching.start(newAgent, hasPassword ? {} : (hooks.login ?? this.context.fetch));
  }

  private awaitQuiet(): void {
    if (this.burst) {
      clearTimeout(this.burst.quiet);
      this.burst.quiet = setTimeout(() => this.expected === 0 && this.answer(), QUIET_MS);
    }
  }

  private endBurst(): void {
    clearTimeout(this.burst?.quiet);
    clearTimeout(this.burst?.limit);
    this.burst = undefined;
  }

  /** Brings the feed up to date with the copies, after the answer that is being made. */
  private answer(): Promise<void> {
    this.endBurst();
    if (!this.isAnswerWaiting) {
      this.isAnswerWaiting = true;
      this.answering = this.answering.then(() => this.answerNow()).catch(error => this.fail(error));
    }
    return this.answering;
  }

  private async answerNow(): Promise<void> {
    const { answerer, feed, needsRun } = this;
    const { signal } = this.aborter;
    this.isAnswerWaiting = this.needsRun = false;
    signal.throwIfAborted();
    const difference = needsRun ? await answerer.run({ ...this.context, signal }) : undefined;
    signal.throwIfAborted();
    if (needsRun) {
      this.watching!.answeredIn = difference ? answerer.runs : this.watching!.answeredIn;
      this.watching!.afterRun();
    }
    const answer = answerer.answerWith(difference);
    if (isNews(this.told, answer)) {
      feed.tell(answer);
    }
  }

  private async stop(): Promise<void> {
    this.aborter.abort();
    this.endBurst();
    await this.watching?.close();
    this.agents?.close();
    // Whoever holds on to a closed query needs its rows at most.
    this.answerer.copies.keepOnly(() => false);
  }
}
