import { accessSync, constants, existsSync } from 'node:fs';
import path from 'node:path';
import type { QueryExplainMode, QueryType } from '@comunica/types';
import type { IReport } from '@mapless/model';
import { messageOf, printable, UsageError } from '@mapless/model';
import { redacted, withHooks } from '@mapless/model/internal';
import type { AsyncIterator } from 'asynciterator';
import { cacheFile } from '@mapless/configure/internal/cacheFolder';
import { diffOf, lineOf } from './changes';
import type { IEngine, IHost, IQueryContext } from './engine';
import type { IArguments } from './arguments';
import { EXIT } from './exit';
import { formatted, listFormats } from './formats';
import { contextOf, queryOf } from './input';
import { Output } from './Output';
import { strategyFilesIn, withOwnStrategies } from './ownStrategies';
import { isPiped, standardOutput } from './standardOutput';
import { Status } from './Status';

export async function queryCommand(args: IArguments, host: IHost): Promise<number> {
  // The query ends when its answer cannot be written. Whether that is an error is told at the end of the command.
  const closed = new AbortController();
  standardOutput().on('error', error => closed.abort(error));
  if (args.listformats) {
    standardOutput().write(`${(await listFormats(await host.engineOf(args.config))).join('\n')}\n`);
    return EXIT.answered;
  }
  const { query, seeds } = queryOf(args);
  const context = await contextOf(args, seeds);
  if (args.bind) {
    const parameters = (await import('./bind')).parametersOf(args.bind, query, context.baseIRI);
    context.initialBindings = { ...(context.initialBindings as object), ...parameters };
  }
  if (args.values) {
    context.values = (await import('./values')).valuesOf(args, query, context.quiet ? () => undefined : onNotice);
  }
  if (context.httpCache === true || context.revalidate || context.offline) {
    // A command's memory would hold the responses for one query only.
    context.httpCacheDir ??= cacheFile('http');
  }
  const engine = withOwnStrategies(await host.engineOf(args.config), strategyFilesIn(context));
  if (context.watch || context.since !== undefined || context.poll !== undefined) {
    checkWritable(context.report, '--report');
    return (await import('./watch/watchCommand')).watchCommand(engine, query, context, args, closed);
  }
  if (args.explain) {
    const { data } = await engine.explain(query, { ...context, onNotice }, args.explain as QueryExplainMode);
    standardOutput().write(`${redacted(typeof data === 'string' ? data : JSON.stringify(data, null, 2))}\n`);
    return EXIT.answered;
  }
  checkWritable(context.report, '--report');
  return answer(engine, query, context, args.outputType, closed);
}

function onNotice(message: string): void {
  process.stderr.write(`mapless: ${printable(message)}\n`);
}

/** A walk can take long, so a file that cannot be written is refused before it. */
export function checkWritable(file: string | undefined, flag: string): void {
  try {
    if (file) {
      accessSync(existsSync(file) ? file : path.dirname(file), constants.W_OK);
    }
  } catch (cause) {
    throw new UsageError(`${flag} cannot write ${file}: ${messageOf(cause)}.`, { cause });
  }
}

async function answer(
  engine: IEngine,
  query: string,
  context: IQueryContext,
  format: string | undefined,
  stop: AbortController,
): Promise<number> {
  const status = new Status(process.stderr, { quiet: context.quiet, isLogging: context.log !== undefined });
  let report: IReport | undefined;
  let stream: AsyncIterator<unknown> | undefined;
  // The stream then ends in good order, so the format writes its ending. A second Ctrl-C finds no handler, and kills.
  const interrupted = new AbortController();
  const interrupt = (): void => {
    if (!stream) {
      stop.abort();
    }
    interrupted.abort();
  };
  process.once('SIGINT', interrupt);
  try {
    let result = await engine.query(query, {
      ...withHooks(context, { interrupt: interrupted.signal, onGauge: status.onGauge }),
      signal: stop.signal,
      onDocument: event => status.onDocument(event),
      onFailure: failure => status.onFailure(failure),
      onNotice: message => status.say(message),
      onReport: final => (report = final),
    });
    if (result.resultType === 'bindings' || result.resultType === 'quads') {
      const counted = (stream = ((await result.execute()) as AsyncIterator<unknown>).filter(() => ++status.rows > 0));
      result = { ...result, execute: async () => counted } as QueryType;
    }
    if (result.resultType === 'void') {
      return await update(result.execute, () => report, context, status, engine);
    }
    await new Output(standardOutput(), status, isPiped()).copy(
      await formatted(engine, result, query, format),
      stop.signal,
    );
  } catch (error) {
    if (!interrupted.signal.aborted && !stop.signal.aborted) {
      throw error;
    }
  } finally {
    process.off('SIGINT', interrupt);
    status.end(report?.changes ? undefined : report);
  }
  if (interrupted.signal.aborted) {
    status.say('interrupted; the answer is incomplete');
    return EXIT.interrupted;
  }
  // To an ASK, false is an answer like any other.
  if (report && !stop.signal.aborted && (stream || context.why)) {
    status.explain(report, context.why === true);
  }
  return report?.complete || stop.signal.aborted ? EXIT.answered : EXIT.cutShort;
}

async function update(
  execute: () => Promise<void>,
  reportOf: () => IReport | undefined,
  { dryRun, quiet, proxy }: IQueryContext,
  status: Status,
  engine: IEngine,
): Promise<number> {
  const failure = await execute().catch((error: Error) => error);
  const report = reportOf();
  const changes = report?.changes ?? [];
  // Other commands may use the folder of --http-cache, whether this one has that flag or not.
  const httpCacheDir = cacheFile('http');
  if (existsSync(httpCacheDir)) {
    const { outdatedBy } = await import('@mapless/update/internal');
    for (const url of outdatedBy(changes)) {
      await engine.invalidateHttpCache(url, { httpCacheDir, proxy });
    }
  }
  if (dryRun) {
    status.clear();
    standardOutput().write(diffOf(changes));
  } else if (failure || !quiet) {
    changes.forEach(change => status.say(lineOf(change)));
  }
  if (report && changes.length === 0 && !failure && !quiet) {
    status.say('the update changes nothing');
    report.why?.forEach(({ message }) => status.say(message));
  }
  const isCut = report?.complete === false && report.ended !== 'failed' && report.ended !== 'aborted';
  if (failure && !(isCut && changes.every(({ outcome }) => outcome === 'not written'))) {
    throw failure;
  }
  if (isCut) {
    status.say(failure?.message ?? `incomplete: --${report.ended} cut the walk short`);
  }
  return isCut ? EXIT.cutShort : EXIT.answered;
}
