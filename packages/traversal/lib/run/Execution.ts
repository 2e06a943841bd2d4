import type { ICompiledQuery, ISolution, Wait } from '@mapless/evaluation';
import { compileQuery, Dataset, Dictionary, WAIT } from '@mapless/evaluation';
import { LookUps } from '@mapless/look-up';
import type { Ending, IDocument, IFailure } from '@mapless/model';
import { PatternIndex } from '@mapless/model';
import type { IFrontier } from '../walk/frontiers';
import { DemandFrontier, EagerFrontier } from '../walk/frontiers';
import type { Link } from '../walk/Link';
import { Walk } from '../walk/Walk';
import type { Ranking } from './Ranking';
import type { Scheduler } from './Scheduler';
import { linksOf, seedsOf } from './seeds';
import type { IRunSetup } from './setup';

/** The longest delay that a timer takes. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** The walk and the operators of one query, and the way of the data between them. */
export class Execution<Row> {
  public readonly dictionary: Dictionary;
  public readonly compiled: ICompiledQuery;
  public readonly walk: Walk;
  public readonly lookUps: LookUps;
  public readonly seeds: readonly Link[];
  public readonly failures: IFailure[] = [];
  public triples = 0;
  private readonly dataset: Dataset;
  private readonly frontier: IFrontier;
  private limitMet = false;
  private datasetEnded = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param step Runs what follows from an event, then asks for solutions. It catches what is thrown. */
  public constructor(
    private readonly setup: IRunSetup<Row>,
    private readonly ranking: Ranking,
    private readonly scheduler: Scheduler,
    private readonly step: (handle: () => void) => void,
  ) {
    const { query, options, rules, joiner, planner, listeners } = setup;
    const { links, queue, prioritizer } = ranking;
    this.lookUps = new LookUps(setup.client, setup.parse, options);
    this.walk = new Walk(links, queue, prioritizer, this.lookUps, options, {
      onQueued: ({ url, depth }, rule, from) => listeners.onLink?.({ url, rule, from: from?.url, depth }),
      onDocument: (link, document) => this.onDocument(link, document),
      onFailure: (link, reason) => this.onFailure(link, reason),
      step,
    });
    this.dictionary = new Dictionary(setup.factory);
    const traced = ranking.needsProvenance || listeners.onRow !== undefined || options.provenance !== undefined;
    this.dataset = new Dataset(this.dictionary, query.dataset, traced);
    const onDemand = joiner.looksUp
      ? new DemandFrontier(this.walk, this.dataset, rules, new PatternIndex(query.pathPatterns))
      : undefined;
    this.frontier = onDemand ?? new EagerFrontier(this.walk, this.dataset, rules);
    this.compiled = compileQuery(query, {
      dictionary: this.dictionary,
      dataset: this.dataset,
      joiner,
      planner,
      lookUps: onDemand,
      until: scheduler.until,
      compute: scheduler.compute,
      select: (endpoint, text, named) =>
        this.lookUps.select(
          endpoint,
          text,
          url => {
            if (!links.isWithin(url)) {
              throw new Error(`${url} is outside --within`);
            }
          },
          named,
        ),
      onLimit: () => (this.limitMet = true),
      ...ranking.feedback(this.dictionary),
    });
    const seeds = this.dataset.needed ? seedsOf(setup.seeds, query, rules.values()) : [];
    this.seeds = linksOf(seeds, links, this.lookUps, [...this.dataset.patterns, ...query.pathPatterns]);
  }

  /** How the run ended, once `next` has said that it has. */
  public get ending(): Ending {
    // Rows that were final before the data ended are right whatever a bound has kept from the walk.
    if (this.limitMet && !this.datasetEnded && !(this.setup.joiner.looksUp && this.walk.bound)) {
      return 'limit';
    }
    return this.walk.bound ?? 'exhausted';
  }

  public start(): void {
    const delay = this.setup.options.timeout * 1000;
    if (delay <= MAX_DELAY_MS) {
      this.timer = setTimeout(() => this.step(() => this.walk.halt('timeout')), delay);
      // A reader that has lost interest must not keep the process alive.
      this.timer.unref?.();
    }
    this.frontier.start(this.seeds, this.setup.seeds.length > 0);
  }

  /** The next solution, `WAIT` if it has to come from the network, or nothing at the end. */
  public next(): ISolution | Wait | undefined {
    const { walk } = this;
    for (;;) {
      const { value } = this.compiled.solutions.next();
      if (value !== WAIT || this.scheduler.computing > 0) {
        return value as ISolution | Wait | undefined;
      }
      // Only here, where the operators have used up all that has arrived, does the walk go on.
      this.frontier.beforeLookUps?.();
      this.ranking.beforeLookUps();
      const wasIdle = walk.idle;
      walk.advance();
      if (this.setup.joiner.looksUp ? wasIdle || !walk.idle : this.datasetEnded || !walk.idle) {
        return WAIT;
      }
      if (!this.setup.joiner.looksUp) {
        this.datasetEnded = true;
        this.dataset.end();
      }
    }
  }

  public stop(): void {
    clearTimeout(this.timer);
    this.walk.halt('stopped');
    this.lookUps.close();
  }

  private onDocument(link: Link, document: IDocument): void {
    const triples = document.quads.length;
    this.triples += triples;
    this.frontier.take(link, document);
    this.ranking.prioritizer.onDocument?.(link, document);
    this.setup.listeners.onDocument?.({ url: document.url, triples, queued: this.walk.queue.size });
  }

  private onFailure({ url }: Link, reason: string): void {
    const { failures, walk, setup } = this;
    failures.push({ url, reason });
    setup.listeners.onFailure?.({ url, reason });
    if (setup.options.strict) {
      throw new Error(`${url} failed: ${reason}`);
    }
    if (walk.documents === 0 && walk.idle) {
      const [first] = failures;
      const count = failures.length > 1 ? `All ${failures.length} seeds failed, first` : 'The only seed failed:';
      throw new Error(`${count} ${first.url} (${first.reason})`);
    }
  }
}
