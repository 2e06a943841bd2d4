import { KeysCore } from '@comunica/context-entries';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { Agent } from '@mapless/look-up/internal';
import type { IChange } from '@mapless/model';
import { documentUrl, optionError, printable } from '@mapless/model';
import { counted, withHooks } from '@mapless/model/internal';
import { judge } from './missedMatches/judge';
import { patternsIn } from './missedMatches/positions';
import type { UpdateOperation } from './operations';
import { templatesOf } from './operations';
import type { IUpdateContext, IUpdateEngine } from './options';
import { Copies } from './plan/Copies';
import { Planner } from './plan/Planner';
import { Walks } from './plan/Walks';
import { reportOf } from './report';
import { AgentConnection } from './write/AgentConnection';
import { outdatedBy } from './write/outdated';
import type { Write } from './write/Write';
import { writesOf } from './write/writesOf';
import { writersOn } from './write/writers';

/** Applies an update to copies of the documents, and writes the changes if they can be relied on. */
export async function carryOut(
  operations: readonly UpdateOperation[],
  given: IUpdateContext,
  engine: IUpdateEngine,
): Promise<void> {
  const start = performance.now();
  // A version from a cache could be out of date.
  const context = withHooks({ ...given, provenance: undefined }, { isFresh: true });
  const buses = await engine.busesFor({ ...context, quiet: true });
  const barring = (['offline', 'replay'] as const).find(key => buses.options[key]);
  if (barring) {
    throw optionError(barring, 'cannot be used with an update, which has to read its documents as they are now.');
  }
  if (buses.options.record !== undefined) {
    throw optionError('record', 'is for queries, and not for updates.');
  }
  const writers = writersOn(buses.wiring.mediatorWriteDocument ?? (await engine.defaultWriters()), buses.context);
  // These notices say that an update is not whole, so `quiet` does not hide them.
  const notify = (message: string): void =>
    given.onNotice ? given.onNotice(message, 'query') : buses.context.get(KeysCore.log)?.warn(printable(message));
  const joinLooksUp = Boolean((await buses.joiner()).looksUp) && !buses.options.focus;
  const agent = await agentFor(operations, context, buses);
  const copies = new Copies(agent);
  const walks = new Walks(copies, context, engine, joinLooksUp);
  const planner = new Planner(copies, walks, { ...agent.options, ...context, scope: agent.scope, notify });
  let writes: Write[] = [];
  let failure: Error | undefined;
  let refusal: string | undefined;
  try {
    for (const operation of operations) {
      await planner.apply(operation);
    }
    writes = writesOf(copies.all(), writers, new AgentConnection(agent));
    const verdict = judge(planner.steps, writes.length > 0, context.force === true);
    verdict.notices.forEach(notify);
    refusal = verdict.refusal;
    if (!refusal) {
      await writeAll(writes, context);
    }
  } catch (error) {
    failure = error as Error;
  } finally {
    agent.close();
  }
  const changes = writes.map(({ change }) => change);
  const { proxy, cacheIdentity } = agent.options;
  const caches = { httpCacheDir: given.httpCacheDir ?? buses.wiring.defaults.httpCacheDir, proxy, cacheIdentity };
  for (const url of outdatedBy(changes)) {
    await engine.invalidateHttpCache(url, caches);
  }
  const totalMs = Math.round(performance.now() - start);
  const own = { requests: agent.requests, failures: planner.failures, hasFailed: failure !== undefined };
  const report = {
    ...reportOf(
      planner.steps.flatMap(step => step.walks),
      own,
    ),
    totalMs,
    changes,
  };
  context.onReport?.(report);
  if (failure ?? refusal) {
    const advice = 'To write all the same, add --force (force: true).';
    const message = `Nothing ${context.dryRun ? 'would be' : 'was'} written, since ${refusal}. ${advice}`;
    throw Object.assign(failure ?? new Error(message), { report });
  }
}

/** Every change gets its writers before the first is sent, so one that cannot be made stops the update whole. */
async function writeAll(writes: readonly Write[], { dryRun, signal }: IUpdateContext): Promise<void> {
  for (const write of writes) {
    await write.prepare();
  }
  for (const [done, write] of (dryRun ? [] : writes).entries()) {
    signal?.throwIfAborted();
    await write.save();
    const { outcome, url, reason }: IChange = write.change;
    if (outcome !== 'written') {
      throw new Error(
        `The update stopped at ${url}, after ${done} of ${counted(writes.length, 'document')}: ${reason}`,
      );
    }
  }
}

/** An agent such as a query with this context would have, with credentials for the documents that the update names. */
async function agentFor(operations: readonly UpdateOperation[], context: IUpdateContext, buses: Buses): Promise<Agent> {
  const agent = await buses.agent();
  const targets = operations
    .flatMap(operation =>
      operation.type === 'deleteinsert'
        ? templatesOf(operation).map(({ subject, graph }) => graph.value || context.destination || subject.value)
        : operation.source.value,
    )
    .filter(documentUrl);
  // Templates of variables alone name no document. Then the walk's own seeds tell where the credentials belong.
  const mentioned = operations
    .flatMap(operation => (operation.type === 'deleteinsert' && operation.where ? patternsIn(operation.where) : []))
    .flatMap(({ pattern }) => [pattern.subject, pattern.object])
    .flatMap(({ termType, value }) => (termType === 'NamedNode' && documentUrl(value) ? [value] : []));
  agent.logIn(buses.seeds, targets.length > 0 ? targets : mentioned);
  return agent;
}
