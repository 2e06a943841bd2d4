import type { IQueryExplained, QueryFormatType, QueryType } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/lib/internal';
import type { Agent } from '@mapless/look-up/lib/internal';
import type { IChange, IReport } from '@mapless/model';
import { documentUrl, optionError, UsageError } from '@mapless/model';
import { counted } from '@mapless/model/lib/internal';
import { isMissing } from './Copies';
import type { IUpdateContext, RunQuery } from './options';
import type { Update } from './Planner';
import { Planner } from './Planner';
import { write, writesOf } from './write';

const UPDATES = /^(?:deleteinsert|compositeupdate|load|clear|create|drop|add|move|copy)$/u;

/** The result of an update, not yet started. Nothing for a query. */
export async function updateOf(
  query: QueryFormatType,
  given: IUpdateContext,
  run: RunQuery,
  busesFor: (context: object) => Promise<Buses>,
): Promise<QueryType | undefined> {
  const mayBe = typeof query !== 'string' || /\b(?:insert|delete|load|clear|create|drop|add|move|copy)\b/iu.test(query);
  const parsed =
    mayBe &&
    (typeof query === 'string' ? ((await run(query, { ...given, explain: 'parsed' })) as IQueryExplained).data : query);
  if (!parsed || !UPDATES.test(parsed.type)) {
    return undefined;
  }
  const updates: Algebra.Operation[] = parsed.updates ?? [parsed];
  const other = updates.find(({ type }) => type !== 'deleteinsert');
  if (other) {
    throw new UsageError(`Mapless carries out INSERT and DELETE, but not ${other.type.toUpperCase()}.`);
  }
  if (given.destination !== undefined && (typeof given.destination !== 'string' || !documentUrl(given.destination))) {
    throw optionError('destination', 'takes a URL that starts with http:// or https://.');
  }
  // A version from a cache could be out of date, and is so after the write.
  const context = { ...given, httpCache: false, httpCacheDir: undefined, provenance: undefined };
  return {
    resultType: 'void',
    execute: async () => carryOut(updates as Update[], context, run, await busesFor({ ...context, quiet: true })),
  };
}

async function carryOut(
  updates: readonly Update[],
  context: IUpdateContext,
  run: RunQuery,
  buses: Buses,
): Promise<void> {
  const start = performance.now();
  const agent = await agentFor(updates, context, buses);
  const { scope } = agent;
  const planner = new Planner(context, run, agent, url => {
    if (scope.barOf(url)) {
      throw new Error(`The update would change ${url}, which is ${scope.barOf(url)}.`);
    }
  });
  let changes: IChange[] = [];
  let failure: Error | undefined;
  let doubt: string | undefined;
  try {
    for (const update of updates) {
      await planner.apply(update);
    }
    const writes = writesOf(planner.copies.all.values());
    changes = writes.map(({ change }) => change);
    doubt = context.force && !planner.reports.some(({ ended }) => ended === 'aborted') ? undefined : doubtOf(planner);
    for (const each of doubt || context.dryRun ? [] : writes) {
      context.signal?.throwIfAborted();
      await write(each, agent);
      if (each.change.outcome !== 'written') {
        const done = changes.filter(({ outcome }) => outcome === 'written').length;
        throw new Error(
          `The update stopped at ${each.change.url}, after ${done} of ${counted(changes.length, 'document')}: ${each.change.reason}`,
        );
      }
    }
  } catch (error) {
    failure = error as Error;
  } finally {
    agent.close();
  }
  const report = {
    ...summed(planner.reports, agent.requests, failure !== undefined),
    totalMs: Math.round(performance.now() - start),
    changes,
  };
  context.onReport?.(report);
  if (failure ?? doubt) {
    throw Object.assign(
      failure ??
        new Error(
          `Nothing ${context.dryRun ? 'would be' : 'was'} written, since ${doubt}. To write all the same, add --force (force: true).`,
        ),
      { report },
    );
  }
}

/** An agent such as a query with this context would have, with credentials for the documents that the update names. */
async function agentFor(updates: readonly Update[], context: IUpdateContext, buses: Buses): Promise<Agent> {
  const agent = await buses.agent();
  const seeds = buses.seeds(agent);
  const iris = updates
    .flatMap(update => [...(update.delete ?? []), ...(update.insert ?? [])])
    .map(({ subject, graph }) => graph.value || context.destination || subject.value);
  agent.logIn(
    seeds.flatMap(seed => ('url' in seed ? [seed.url] : [])),
    iris.filter(documentUrl),
  );
  return agent;
}

/** Why the walks may have missed solutions, or documents that hold a triple. */
function doubtOf({ reports, excused }: Planner): string | undefined {
  const cut = reports.find(({ complete }) => !complete);
  const failures = reports
    .flatMap(report => report.failures)
    .filter(failure => !(excused.has(failure.url) && isMissing(failure)));
  if (cut) {
    return `--${cut.ended} cut the walk short`;
  }
  return (
    failures[0] && `${counted(failures.length, 'document')} failed, first ${failures[0].url} (${failures[0].reason})`
  );
}

function summed(reports: readonly IReport[], ownRequests: number, hasFailed: boolean): IReport {
  const sum = (key: 'documents' | 'requests' | 'triples' | 'rows'): number =>
    reports.reduce((total, report) => total + report[key], 0);
  const ended = hasFailed ? 'failed' : (reports.find(({ complete }) => !complete)?.ended ?? 'exhausted');
  const why = reports.flatMap(report => report.why ?? []);
  return {
    ...{ ended, complete: ended === 'exhausted', documents: sum('documents'), requests: sum('requests') + ownRequests },
    ...{ triples: sum('triples'), rows: sum('rows'), firstRowMs: reports[0]?.firstRowMs ?? null, totalMs: 0 },
    failures: reports.flatMap(report => report.failures),
    ...(why.length > 0 && { why }),
  };
}
