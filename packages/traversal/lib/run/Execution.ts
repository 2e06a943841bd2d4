import type { ILookUps, ISolution, Wait } from '@mapless/evaluation';
import type { Dictionary, ICompiledQuery } from '@mapless/evaluation/lib/internal';
import { WAIT } from '@mapless/evaluation';
import { compileQuery, Dataset } from '@mapless/evaluation/lib/internal';
import type { Ending, ILinkExtractor } from '@mapless/model';
import { PatternIndex } from '@mapless/model';
import { Services } from '@mapless/sources/lib/internal';
import type { DemandCode } from '../focus/Demanding';
import { Demanding } from '../focus/Demanding';
import { Parts } from '../sources/Parts';
import { Seeding } from '../sources/Seeding';
import { seedsOf } from '../sources/seeds';
import { SourceAnswerer } from '../sources/SourceAnswerer';
import type { IFrontier } from '../walk/frontiers';
import { EagerFrontier, IteratorFrontier } from '../walk/frontiers';
import type { Link } from '../walk/Link';
import { Walk } from '../walk/Walk';
import type { Bounds } from './Bounds';
import { after } from './Bounds';
import { Explainer } from './Explainer';
import { Failures } from './Failures';
import type { IReceivers } from './Intake';
import { Intake } from './Intake';
import { Preparation } from './Preparation';
import type { Ranking } from './Ranking';
import { ENTAILMENT_RULE, Reasoning } from './Reasoning';
import { Recall } from './Recall';
import type { Scheduler } from './Scheduler';
import type { IRunSetup } from './setup';

/** About what a link holds, with its URL and its place in the queue. */
const LINK_BYTES = 500;
/** After an interrupt, how long the graph pattern may take over what has arrived. */
const INTERRUPT_MS = 600;

/** For a join that makes its own look-ups, where demands have made them all before it starts. */
const NO_LOOK_UPS: ILookUps = { *require() {}, prefetch() {} };

/** Builds the walk and the operators of one query, and lets them take turns. */
export class Execution<Row> implements IReceivers {
  public readonly dictionary: Dictionary;
  public readonly compiled: ICompiledQuery;
  public readonly walk: Walk;
  public readonly seeds: readonly Link[];
  public readonly demanding: Demanding;
  public readonly failures: Failures;
  public readonly explainer: Explainer;
  public readonly intake: Intake<Row>;
  public readonly dataset: Dataset;
  public readonly frontier: IFrontier;
  public readonly parts: Parts;
  public readonly answerer?: SourceAnswerer;
  public readonly reasoning?: Reasoning;
  public readonly recall?: Recall;
  private readonly preparation: Preparation;
  private interrupted = false;
  private limitMet = false;
  private solutions = 0;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param step Runs what follows from an event, then asks for solutions. It catches what is thrown. */
  public constructor(
    private readonly setup: IRunSetup<Row>,
    public readonly ranking: Ranking,
    demandCode: DemandCode | undefined,
    private readonly scheduler: Scheduler,
    check: Bounds['check'],
    private readonly step: (handle?: () => void) => void,
  ) {
    const { query, options, joiner, planner, cache, entailment, listeners } = setup;
    const { links, queue, prioritizer } = ranking;
    setup.agent.claim = check;
    this.failures = new Failures(options.strict, listeners.onFailure);
    this.parts = new Parts(links, (link, isSeed) => {
      this.frontier.add(link, isSeed ? 'seed' : 'demand');
      this.demanding.onPart(link, isSeed);
    });
    this.answerer = options.focus ? new SourceAnswerer(this.parts) : undefined;
    const notify = (message: string): void => listeners.onNotice?.(message, 'query');
    this.intake = new Intake(this, setup, check, step);
    this.walk = new Walk(
      links,
      queue,
      prioritizer,
      // The iterator and the reasoner go by whole documents.
      (link, trusted, onPiece) =>
        seeding.lookUp(link, trusted, this.frontier.sift && !entailment ? onPiece : undefined),
      options,
      this.intake,
    );
    this.explainer = new Explainer(setup, this.walk, notify);
    this.recall = cache && new Recall(cache, this.walk, options, step);
    this.dictionary = ranking.dictionary;
    const traced = ranking.needsProvenance || listeners.onRow !== undefined || options.provenance !== undefined;
    this.dataset = new Dataset(this.dictionary, query.dataset, traced, check);
    const rules = new Map<string, ILinkExtractor>();
    const onDemand =
      joiner.looksUp && !options.focus
        ? new IteratorFrontier(this.walk, this.dataset, rules, new PatternIndex(query.pathPatterns))
        : undefined;
    this.frontier = onDemand ?? new EagerFrontier(this.walk, this.dataset, rules);
    this.compiled = compileQuery(query, {
      dictionary: this.dictionary,
      dataset: this.dataset,
      shared: { ...setup.shared, claim: check },
      optimize: options.optimize,
      maxPlanningMs: options.maxTime * 1000,
      countsSolutions: ranking.needsProvenance,
      joiner,
      planner,
      lookUps: joiner.looksUp ? (onDemand ?? NO_LOOK_UPS) : undefined,
      until: scheduler.until,
      compute: scheduler.compute,
      rest: () => scheduler.rest(),
      services: new Services(setup.agent, (url, reason, isSilent) => this.failures.add({ url, reason }, isSilent)),
      onLimit: () => (this.limitMet = true),
      ...ranking.feedback(),
    });
    const patterns = [...this.dataset.patterns, ...query.pathPatterns];
    const { needed } = this.dataset;
    this.demanding = new Demanding(
      { ...setup, dataset: this.dataset, dictionary: this.dictionary, check },
      demandCode,
      this.walk,
      options.focus && options.cacheSeeds ? this.recall!.backlinks(() => this.seeds) : undefined,
      this.answerer,
    );
    this.demanding.rules.forEach((rule, name) => rules.set(name, rule));
    const seeds = needed ? seedsOf(setup.seeds, this.demanding.query, rules.values(), setup.agent.webId) : [];
    const seeding = new Seeding(seeds, {
      options,
      links,
      agent: setup.agent,
      parts: this.parts,
      answerer: this.answerer,
      patterns,
      entails: entailment?.derives === true,
      notify,
    });
    this.seeds = seeding.links;
    if (entailment) {
      this.reasoning = new Reasoning(entailment, { ...setup, rules }, this.dataset, this.walk, prioritizer, predicate =>
        this.demanding.onTransitive(predicate),
      );
      rules.set(ENTAILMENT_RULE, this.reasoning);
    }
    this.preparation = new Preparation(setup, setup.agent, this.reasoning);
  }

  /** How the run ended, once `next` has said that it has. */
  public get ending(): Ending {
    if (this.interrupted) {
      return 'aborted';
    }
    // Rows that were final before the data ended are right whatever a bound has kept from the walk.
    if (this.limitMet && !this.dataset.ended && !(this.setup.joiner.looksUp && this.walk.bound)) {
      return 'limit';
    }
    return this.intake.isProved ? 'proved' : (this.walk.bound ?? 'exhausted');
  }

  /** About how much memory the query holds. */
  public get bytes(): number {
    const { dictionary, dataset, demanding, compiled, walk } = this;
    return (
      dictionary.bytes + dataset.bytes + demanding.bytes + compiled.runtime.bytes + walk.links.all.length * LINK_BYTES
    );
  }

  public start(): void {
    this.timer = after(this.setup.options.timeout * 1000, () => this.step(() => this.walk.halt('timeout')));
    const { seeds, cache } = this.setup;
    if (this.seeds.length > 0) {
      cache?.start(() => this.step());
    }
    this.frontier.start(this.seeds, seeds.length > 0);
    this.demanding.start(this.seeds);
    if (this.seeds.length > 0) {
      this.preparation.start(this.step, urls => this.recall?.addSeeds(urls, this.seeds, this.frontier));
    }
  }

  /** Ends the walk as a timeout does, and soon after that the graph pattern. Only for a query with `cutShort`. */
  public interrupt(): void {
    this.interrupted = true;
    this.walk.halt('timeout');
    clearTimeout(this.timer);
    this.timer = after(INTERRUPT_MS, () => this.step(this.compiled.cutShort));
  }

  /** Something has happened that an operator may have waited for. */
  public wake(): void {
    this.dataset.clock.now++;
  }

  /** Counts a solution that `next` has given, and tells whether the query's `LIMIT` or `ASK` takes no other. */
  public countIsLast(): boolean {
    const { operation } = this.setup.query;
    const isLast = operation.type === 'slice' && ++this.solutions === operation.limit;
    this.limitMet ||= isLast;
    return isLast;
  }

  /** The next solution, `WAIT` if it has to come from the network, or nothing at the end. */
  public next(): ISolution | Wait | undefined {
    const { walk, demanding } = this;
    if (this.preparation.isPending && !walk.idle) {
      return WAIT;
    }
    const { joiner, options } = this.setup;
    for (;;) {
      // A join that makes its own look-ups does not go back to earlier rows, so it starts when demands have ended.
      const value = joiner.looksUp && options.focus && !walk.idle ? WAIT : this.compiled.solutions.next().value;
      if (value !== WAIT || this.scheduler.isBusy) {
        return value as ISolution | Wait | undefined;
      }
      // Only here, where the operators have used up all that has arrived, does the walk go on.
      const wasIdle = walk.idle;
      while (!walk.idle && demanding.isBehind && !this.scheduler.mustRest()) {
        demanding.work();
      }
      this.frontier.beforeLookUps?.();
      this.ranking.beforeLookUps();
      if (!walk.idle && this.recall?.mustWait()) {
        return WAIT;
      }
      walk.advance();
      this.wake();
      this.failures.checkSeeds(walk);
      if (!walk.idle) {
        // A refusal that has only now become a failure can be what an answerer waits for.
        if (!demanding.isBehind || this.scheduler.isBusy) {
          return WAIT;
        }
      } else if (joiner.looksUp ? wasIdle : this.dataset.ended) {
        return WAIT;
      } else if (!joiner.looksUp) {
        this.dataset.end();
      }
    }
  }

  public stop(): void {
    clearTimeout(this.timer);
    this.walk.halt('stopped');
    this.setup.agent.close();
    this.recall?.stop();
  }
}
