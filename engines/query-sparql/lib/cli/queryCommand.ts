import { accessSync, constants, existsSync } from 'node:fs';
import path from 'node:path';
import type { QueryExplainMode, QueryType } from '@comunica/types';
import type { IReport } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { messageOf, PRIVATE_KEYS, redacted } from '@mapless/model/lib/internal';
import type { AsyncIterator } from 'asynciterator';
import { cacheFile } from '../cacheFolder';
import type { IQueryContext, QueryEngine } from '../QueryEngine';
import type { IArguments } from './arguments';
import { engineOf } from './engine';
import { EXIT } from './exit';
import { formatted, listFormats } from './formats';
import { contextOf, queryOf } from './input';
import { Output } from './Output';
import { Status } from './Status';

export async function queryCommand(args: IArguments): Promise<number> {
  // A reader that has seen enough, such as `head`, closes the pipe. That is no error.
  const closed = new AbortController();
  process.stdout.on('error', error => closed.abort(error));
  if (args.listformats) {
    process.stdout.write(`${(await listFormats(await engineOf(args.config))).join('\n')}\n`);
    return EXIT.answered;
  }
  const { query, seeds } = queryOf(args);
  const context = await contextOf(args, seeds);
  if (context.httpCache === true) {
    // A command's memory would hold the responses for one query only.
    context.httpCacheDir ??= cacheFile('http');
  }
  const engine = await engineOf(args.config);
  if (args.explain) {
    const { data } = await engine.explain(query, context, args.explain as QueryExplainMode);
    process.stdout.write(`${redacted(typeof data === 'string' ? data : JSON.stringify(data, null, 2))}\n`);
    return EXIT.answered;
  }
  checkWritable(context.report);
  return answer(engine, query, context, args.outputType, closed);
}

/** A walk can take long, so a report that cannot be written is refused before it. */
function checkWritable(file?: string): void {
  try {
    if (file) {
      accessSync(existsSync(file) ? file : path.dirname(file), constants.W_OK);
    }
  } catch (cause) {
    throw new UsageError(`--report cannot write ${file}: ${messageOf(cause)}.`, { cause });
  }
}

async function answer(
  engine: QueryEngine,
  query: string,
  context: IQueryContext,
  format: string | undefined,
  stop: AbortController,
): Promise<number> {
  const status = new Status(process.stderr);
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
      ...context,
      signal: stop.signal,
      ...{ [PRIVATE_KEYS.interrupt]: interrupted.signal, [PRIVATE_KEYS.gauge]: status.onGauge },
      onDocument: event => status.onDocument(event),
      onFailure: failure => status.onFailure(failure),
      onNotice: message => status.say(message),
      onReport: final => (report = final),
    });
    if (result.resultType === 'bindings' || result.resultType === 'quads') {
      const counted = (stream = ((await result.execute()) as AsyncIterator<unknown>).filter(() => ++status.rows > 0));
      result = { ...result, execute: async () => counted } as QueryType;
    }
    await new Output(process.stdout, status).copy(await formatted(engine, result, format), stop.signal);
  } catch (error) {
    const reason = stop.signal.reason as NodeJS.ErrnoException | undefined;
    if (!interrupted.signal.aborted && reason?.code !== 'EPIPE') {
      throw reason ?? error;
    }
  } finally {
    process.off('SIGINT', interrupt);
    status.end(report);
  }
  if (interrupted.signal.aborted) {
    status.say('interrupted; the answer is incomplete');
    return EXIT.interrupted;
  }
  return report?.complete || stop.signal.aborted ? EXIT.answered : EXIT.cutShort;
}
