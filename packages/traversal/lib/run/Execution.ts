import type { ILookUps, ISolution, Wait } from '@mapless/evaluation';
import type { Dictionary, ICompiledQuery } from '@mapless/evaluation/lib/internal';
import { WAIT } from '@mapless/evaluation';
import { compileQuery, Dataset } from '@mapless/evaluation/lib/internal';
import { LookUps } from '@mapless/look-up/lib/internal';
import type { Ending, IDocument, ILinkExtractor } from '@mapless/model';
import { PatternIndex } from '@mapless/model';
import { Services } from '@mapless/sources/lib/internal';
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
import { Failures } from './Failures';
import type { Ranking } from './Ranking';
import { ENTAILMENT_RULE, Reasoning } from './Reasoning';
import { Recall } from './Recall';
import type { Scheduler } from './Scheduler';
import { readSchemas } from './schemas';
import type { IRunSetup } from './setup';

/** About what a link holds, with its URL and its place in the queue. */
const LINK_BYTES = 500;
/** After an interrupt, how long the graph pattern may take over what has arrived. */
const INTERRUPT_MS = 600;

/** For a join that makes its own look-ups, where demands have made them all before it starts. */
const NO_LOOK_UPS: ILookUps = { *require() {}, prefetch() {} };

/** The walk and the operators of one query, and the way of the data between them. */
export class Execution<Row> {
  public readonly dictionary: Dictionary;
  public readonly compiled: ICompiledQuery;
  public readonly walk: Walk;
  public readonly lookUps: LookUps;
  public readonly seeds: readonly Link[];
  public readonly demanding: Demanding;
  public readonly failures: Failures;
  public triples = 0;
  private readonly dataset: Dataset;
  private readonly frontier: IFrontier;
  private readonly parts: Parts;
  private readonly answerer?: SourceAnswerer;
  private readonly reasoning?: Reasoning;
  private readonly recall?: Recall;
  /** The links whose redirects the frontier has yet to hear of. */
  private readonly redirected: Link[] = [];
  /** Schemas or the cache's seeds are being read. */
  private preparing = false;
  private proved = false;
  private interrupted = false;
  private limitMet = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param step Runs what follows from an event, then asks for solutions. It catches what is thrown. */
  public constructor(
    private readonly setup: IRunSetup<Row>,
    private readonly ranking: Ranking,
    private readonly scheduler: Scheduler,
    check: Bounds['check'],
    private readonly step: (handle?: () => void) => void,
  ) {
    const { query, options, joiner, planner, cache, entailment, listeners } = setup;
    const { links, queue, prioritizer } = ranking;
    this.lookUps = new LookUps(setup.client, setup.parse, options, check);
    this.failures = new Failures(options.strict, listeners.onFailure);
    this.parts = new Parts(links, (link, isSeed) => {
      this.frontier.add(link, isSeed ? 'seed' : 'demand');
      this.demanding.onPart(link, isSeed);
    });
    this.answerer = options.focus ? new SourceAnswerer(this.parts) : undefined;
    this.walk = new Walk(links, queue, prioritizer, (link, trusted) => seeding.lookUp(link, trusted), options, {
      onQueued: ({ id, url, depth }, rule, from) => {
        // One document can hold a million links.
        if (id % 1024 === 1023) {
          check();
        }
        listeners.onLink?.({ url, rule, from: from?.url, depth });
      },
      onDocument: (link, document) => this.onDocument(link, document),
      onRedirect: (from, to) => {
        cache?.noteRedirect(from.url, to.url);
        this.redirected.push(from);
      },
      onBinary: (link, document) => {
        this.frontier.take(link, document);
        this.demanding.onDocument(link, document);
      },
      onFailure: (failure, isDoubt) => {
        this.recall?.onFailure(failure);
        this.failures.addOfLink(failure, isDoubt);
      },
      onEnd: link => {
        this.demanding.onEnd(link);
        this.onEnd(link);
        this.failures.checkSeeds(this.walk);
      },
      isBehind: () => this.demanding.isBehind || this.demanding.isAsking,
      step: handle =>
        step(() => {
          handle();
          this.afterLookUp();
        }),
    });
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
      countsSolutions: ranking.needsProvenance,
      joiner,
      planner,
      lookUps: joiner.looksUp ? (onDemand ?? NO_LOOK_UPS) : undefined,
      until: scheduler.until,
      compute: scheduler.compute,
      rest: () => scheduler.rest(),
      services: new Services(
        this.lookUps,
        url => links.checkWithin(url),
        (url, reason, isSilent) => this.failures.add({ url, reason }, isSilent),
      ),
      onLimit: () => (this.limitMet = true),
      ...ranking.feedback(),
    });
    const patterns = [...this.dataset.patterns, ...query.pathPatterns];
    const { needed } = this.dataset;
    this.demanding = new Demanding(
      { ...setup, dataset: this.dataset, dictionary: this.dictionary, check },
      this.walk,
      options.focus && options.cacheSeeds ? this.recall!.backlinks(() => this.seeds) : undefined,
      this.answerer,
    );
    this.demanding.rules.forEach((rule, name) => rules.set(name, rule));
    const seeds = needed ? seedsOf(setup.seeds, this.demanding.query, rules.values()) : [];
    const seeding = new Seeding(seeds, {
      options,
      links,
      lookUps: this.lookUps,
      parts: this.parts,
      answerer: this.answerer,
      patterns,
      entails: entailment?.derives === true,
      notify: message => listeners.onNotice?.(message, 'query'),
    });
    this.seeds = seeding.links;
    if (entailment) {
      this.reasoning = new Reasoning(entailment, { ...setup, rules }, this.dataset, this.walk, prioritizer, predicate =>
        this.demanding.onTransitive(predicate),
      );
      rules.set(ENTAILMENT_RULE, this.reasoning);
    }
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
    return this.proved ? 'proved' : (this.walk.bound ?? 'exhausted');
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
    const { seeds, options, cache } = this.setup;
    if (this.seeds.length > 0) {
      cache?.start(() => this.step());
      this.preparing =
        (options.cacheSeeds && !options.focus) || (this.reasoning !== undefined && options.schema.length > 0);
    }
    this.frontier.start(this.seeds, seeds.length > 0);
    this.demanding.start(this.seeds);
    if (this.preparing) {
      this.prepare().then(
        urls => this.step(() => this.begin(urls)),
        error =>
          this.step(() => {
            throw error;
          }),
      );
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

  /** The next solution, `WAIT` if it has to come from the network, or nothing at the end. */
  public next(): ISolution | Wait | undefined {
    const { walk, demanding } = this;
    if (this.preparing && !walk.idle) {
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
    this.lookUps.close();
    this.recall?.stop();
  }

  /** Reads the schemas, and gives the cache's seeds. */
  private async prepare(): Promise<string[]> {
    const { options, cache } = this.setup;
    this.reasoning?.reasoner.trust(await readSchemas(options, this.lookUps));
    return options.cacheSeeds && !options.focus ? cache!.relevantUrls() : [];
  }

  private begin(cacheSeeds: readonly string[]): void {
    this.preparing = false;
    this.recall?.addSeeds(cacheSeeds, this.seeds, this.frontier);
  }

  private afterLookUp(): void {
    const { walk, reasoning, redirected } = this;
    while (redirected.length > 0) {
      const link = redirected.shift()!;
      this.frontier.redirect?.(link);
    }
    // A walk that has seen everything needs no assumption.
    if (reasoning && (!walk.idle || walk.bound) && reasoning.reasoner.isProved()) {
      this.proved = true;
      walk.halt('stopped');
    }
  }

  private onDocument(link: Link, document: IDocument): void {
    const triples = document.quads.length;
    this.triples += triples;
    this.setup.cache?.noteDocument(document);
    this.frontier.take(link, document);
    this.demanding.onDocument(link, document);
    this.ranking.prioritizer.onDocument?.(link, document);
    this.setup.listeners.onDocument?.({ url: document.url, triples, queued: this.walk.queue.size });
    this.onEnd(link);
  }

  private onEnd(link: Link): void {
    this.parts.onEnd(link);
    this.answerer?.onEnd(link);
  }
}
