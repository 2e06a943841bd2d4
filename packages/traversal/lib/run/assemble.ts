import { compileQuery, Dataset, Dictionary } from '@mapless/evaluation/internal';
import type { Scheduler } from '@mapless/evaluation/internal';
import type { Operation } from '@mapless/model';
import type { IServices } from '@mapless/model/internal';
import { anywhere } from '@mapless/model/internal';
import { EagerWalk } from '../kinds/EagerWalk';
import { Events } from '../listeners/Events';
import { Explainer } from '../listeners/Explainer';
import { Failures } from '../listeners/Failures';
import { Ranking, rankingContext } from '../listeners/Ranking';
import { Seeding } from '../sources/Seeding';
import { Sources } from '../sources/Sources';
import type { IWalkKind } from '../walk/kind';
import { LinkQueue } from '../walk/LinkQueue';
import { Links } from '../walk/Links';
import type { IWalkListener } from '../walk/listener';
import { Walk } from '../walk/Walk';
import { Execution } from './Execution';
import type { IRunContext, IRunSetup } from './setup';

/** Builds a run, from the links up: the walk, the operators, the kind of walk, and whoever listens to it. No request is made. */
export async function assemble<Row>(
  setup: IRunSetup<Row>,
  { step, check, scheduler }: Pick<IRunContext, 'step' | 'check'> & { scheduler: Scheduler },
): Promise<Execution> {
  const { query, options, agent, joiner, planner, listeners, revalidation } = setup;
  agent.claim = check;
  const fail = (error: Error): void =>
    step(() => {
      throw error;
    });
  agent.fail = fail;

  const dictionary = new Dictionary(setup.factory);
  const links = new Links(agent.scope, url => dictionary.held(url));
  const queue = new LinkQueue(options.hostConcurrency);
  const prioritizer = await setup.prioritize(rankingContext(links, queue, dictionary));
  const walk = new Walk(links, queue, prioritizer, options, step, check);
  const ranking = new Ranking(prioritizer, links, dictionary, options);
  const failures = new Failures(walk, setup);

  const isTraced =
    ranking.needsProvenance ||
    revalidation?.needsProvenance ||
    listeners.onRow !== undefined ||
    options.provenance !== undefined;
  const dataset = new Dataset(dictionary, query.dataset, isTraced, check);
  const limit = { isMet: false };
  const onLimit = (): void => void (limit.isMet = true);
  const compiled = compileQuery(query, {
    dictionary,
    dataset,
    shared: { ...setup.shared, claim: check },
    optimize: options.optimize,
    maxPlanningMs: options.maxTime * 1000,
    countsSolutions: ranking.needsProvenance,
    joiner,
    planner,
    lookUps: joiner.looksUp
      ? { require: iris => walk.kind.require(iris), prefetch: (iri, peek) => walk.kind.prefetch(iri, peek) }
      : undefined,
    until: scheduler.until,
    compute: scheduler.compute,
    rest: () => scheduler.rest(),
    services: await servicesFor(setup, failures),
    onLimit,
    ...ranking.feedback(),
  });

  const patterns = [...dataset.patterns, ...query.pathPatterns];
  // Most queries start from their own IRIs, and need not load the actors of that bus.
  const needsTypes = setup.seeds.length > 0 || options.schema.length > 0 || options.focus;
  const sources = new Sources(walk, needsTypes ? await setup.sourceTypes(patterns) : new Map(), agent);
  const notify: IRunContext['notify'] = (message, facts) => listeners.onNotice?.(message, 'query', facts);
  const run: IRunContext = { ...setup, walk, sources, dataset, dictionary, patterns, step, check, notify };

  const [kind, hint] = await kindFor(run);
  const revalidator = revalidation?.revalidatorFor(run, scheduler);
  compiled.solutions = revalidator?.guard?.(compiled.solutions, compiled.slots, onLimit) ?? compiled.solutions;
  const seeding = new Seeding(run, kind, revalidator ?? agent);
  const explainer = new Explainer(run);
  const all: (IWalkListener | false | undefined)[] = [
    kind,
    sources,
    hint,
    ranking,
    explainer,
    run.cache && new (await import('./optionalParts')).CacheUse(run, run.cache),
    new Events(run),
    run.entailment && new (await import('./optionalParts')).Reasoning(run, run.entailment),
    options.cacheSeeds && !options.focus && new (await import('./optionalParts')).CacheSeeds(run, run.cache!),
    revalidator,
    failures,
  ];
  const lookUp: typeof seeding.lookUp = (link, trusted, onPiece) => {
    setup.hooks.onLookUp?.(() => agent.requests);
    return seeding.lookUp(link, trusted, onPiece);
  };
  walk.attach({ kind, listeners: all.filter(listener => !!listener), lookUp });
  return new Execution(run, { seeds: seeding.links, compiled, scheduler, failures, explainer, limit });
}

/** A browser loads the client for endpoints only for a query with `SERVICE`. */
async function servicesFor(
  { query, agent }: Pick<IRunContext, 'query' | 'agent'>,
  failures: Failures,
): Promise<IServices | undefined> {
  if (!anywhere<Operation>(({ type }) => type === 'service')(query.operation)) {
    return undefined;
  }
  const { Services } = await import('@mapless/sparql-client/internal');
  return new Services(agent, (url, reason, isSilent) => failures.add({ url, reason }, isSilent));
}

/** The kind of walk, and for the default one the listener that gives the hint about the option `focus`. */
async function kindFor(run: IRunContext): Promise<[IWalkKind, IWalkListener?]> {
  if (run.options.focus) {
    return [new (await import('../focus/code')).FocusedWalk(run)];
  }
  if (run.joiner.looksUp) {
    return [new (await import('./optionalParts')).IteratorWalk(run)];
  }
  // A browser goes without the hint, and so without the code for demands.
  const givesHint = !run.options.quiet && globalThis.process?.versions?.node;
  return [new EagerWalk(run), givesHint ? (await import('../focus/code')).FocusHint.of(run) : undefined];
}
