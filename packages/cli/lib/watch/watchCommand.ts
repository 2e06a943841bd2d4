// `--watch` and `--since`: the command tells changes of an answer.
import { once } from 'node:events';
import { constants } from 'node:os';
import { buffer } from 'node:stream/consumers';
import type { IFailure, IReport } from '@mapless/model';
import { counted } from '@mapless/model/internal';
import type { AsyncIterator } from 'asynciterator';
import type { IArguments } from '../arguments';
import type { IEngine, IQueryContext } from '../engine';
import { EXIT } from '../exit';
import { standardOutput } from '../standardOutput';
import { Status } from '../Status';
import { terminalFor } from '../terminal';
import type { Answer, Row } from './answers';
import { changedSince } from './answers';
import { jsonLineOf } from './jsonLines';
import { markedRows, markedTable } from './markedTable';
import { Screen } from './Screen';
import { checkWatchOptions } from './watchOptions';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** The statuses by which a server says that a document is not to be had. Any other failure leaves that open. */
const GONE = new Set([401, 403, 404, 410]);

interface IWatchTask {
  engine: IEngine;
  query: string;
  context: IQueryContext;
  /** Show a table, and not lines of JSON. */
  asTable: boolean;
}

/** @param stop Is aborted when the output can no longer be written. */
export async function watchCommand(
  engine: IEngine,
  query: string,
  given: IQueryContext,
  args: IArguments,
  stop: AbortController,
): Promise<number> {
  const { watch, since, quiet, log } = given;
  const context = { ...given, watch: undefined, since: undefined, signal: stop.signal };
  const task = { engine, query, context, ...checkWatchOptions(given, args) };
  const status = new Status(process.stderr, { quiet, isLogging: log !== undefined });
  let exit: number = EXIT.answered;
  // The subscriptions are ended in good order. A second signal finds no handler, and kills.
  const interrupt = (signal: (typeof SIGNALS)[number]): void => {
    SIGNALS.forEach(name => process.off(name, interrupt));
    exit = 128 + constants.signals[signal];
    stop.abort();
  };
  SIGNALS.forEach(name => process.on(name, interrupt));
  try {
    const earlier = since === undefined ? undefined : await recordedRows(task, since, status);
    if (watch) {
      await tellChanges(task, earlier, status);
    } else if (!(await tellDifference(task, earlier!, status))) {
      exit = EXIT.cutShort;
    }
  } catch (error) {
    if (!stop.signal.aborted) {
      throw error;
    }
  } finally {
    SIGNALS.forEach(name => process.off(name, interrupt));
    status.stopProgress();
  }
  return exit;
}

async function tellChanges(task: IWatchTask, earlier: readonly Row[] | undefined, status: Status): Promise<void> {
  const { engine, query, context } = task;
  const out = standardOutput();
  const screen = task.asTable ? new Screen(process.stdout, query) : undefined;
  const say = (message: string): void => (screen ? screen.above(() => status.say(message)) : status.say(message));
  let last: Answer | undefined;
  const live = engine.watch(query, {
    ...context,
    onDocument: event => status.onDocument(event),
    onFailure: failure => last ?? status.onFailure(failure),
    onNotice: say,
  });
  try {
    for await (const current of live) {
      if (current.status === 'failed') {
        throw current.error;
      }
      if (current.status === 'loading' || current.status === 'closed') {
        continue;
      }
      if (!last) {
        endFirstRun(current, status, context);
      } else if (!context.quiet) {
        newFailures(last.report!, current.report!).forEach(message => say(`warning: ${message}`));
      }
      const answer = last ? current : changedSince(earlier ?? [], current);
      const isNews = answer.added.length + answer.removed.length > 0 || stateOf(answer) !== (last && stateOf(last));
      if (screen) {
        screen.show(answer, last?.rows ?? earlier);
      } else if (isNews && !out.write(jsonLineOf(answer))) {
        // The changes that come meanwhile are summed up in the next line.
        await once(out, 'drain', { signal: context.signal });
      }
      last = current;
    }
  } finally {
    screen?.close();
    await live.close();
  }
}

/** @returns Whether today's answer is complete. */
async function tellDifference(task: IWatchTask, earlier: readonly Row[], status: Status): Promise<boolean> {
  const today = await answerOnce(task, {
    onDocument: event => status.onDocument(event),
    onFailure: failure => status.onFailure(failure),
    onNotice: message => status.say(message),
  });
  endFirstRun(today, status, task.context);
  const answer = changedSince(earlier, today);
  if (task.asTable) {
    const changed = markedRows(answer, earlier).filter(({ mark }) => mark !== ' ');
    const { lines } = markedTable(answer, changed, terminalFor(task.query, process.stdout.columns || 80));
    const sum = `${answer.added.length} added and ${answer.removed.length} removed since the recording`;
    standardOutput().write(`${[...(changed.length > 0 ? lines : []), sum].join('\n')}\n`);
  } else {
    standardOutput().write(jsonLineOf(answer));
  }
  return today.report!.complete;
}

/** The answer over the recording of `--since`. */
async function recordedRows(task: IWatchTask, file: string, status: Status): Promise<readonly Row[]> {
  // Standard input can be read only once, and both runs need it.
  for (const source of task.context.sources as { type?: string; value?: string; content?: Uint8Array }[]) {
    if (source?.type === 'local' && source.value === '-') {
      source.content = await buffer(process.stdin);
    }
  }
  const unused = ['record', 'report', 'offline', 'revalidate', 'httpCache', 'httpCacheDir', 'poll'];
  const { rows, report } = await answerOnce(task, {
    ...Object.fromEntries(unused.map(key => [key, undefined])),
    replay: file,
    quiet: true,
  }).catch((error: Error) => {
    throw Object.assign(error, { message: error.message.replaceAll('--replay', '--since') });
  });
  const [example, ...others] = report!.failures.filter(isUnsettled);
  if (example && !task.context.quiet) {
    status.say(
      `warning: the recording lacks ${counted(others.length + 1, 'document')}, whose rows count as added, ` +
        `such as ${example.url}`,
    );
  }
  if (!report!.complete) {
    status.say(`incomplete: --${report!.ended} cut short the run over the recording`);
  }
  return rows;
}

async function answerOnce({ engine, query, context }: IWatchTask, own: IQueryContext): Promise<Answer> {
  let report!: IReport;
  const result = await engine.query(query, { ...context, ...own, onReport: final => (report = final) });
  const { resultType: type } = result;
  const output = await result.execute();
  // As in a live query, a true ASK has one empty row.
  const rows =
    type === 'boolean' ? (output ? [new Map() as unknown as Row] : []) : await (output as AsyncIterator<Row>).toArray();
  const variables = type === 'bindings' ? (await result.metadata()).variables : undefined;
  const status = report.failures.some(isUnsettled) ? 'stale' : 'live';
  return { rows, added: rows, removed: [], status, report, type: type as Answer['type'], variables };
}

function endFirstRun({ report, type, rows }: Answer, status: Status, { why }: IQueryContext): void {
  status.rows = rows.length;
  status.end(report!.complete ? undefined : report);
  if (type !== 'boolean' || why) {
    status.explain(report!, why === true);
  }
}

function isUnsettled({ status = 0 }: IFailure): boolean {
  return !GONE.has(status);
}

function stateOf({ status, report }: Answer): string {
  return `${status} ${report?.complete}`;
}

/** The first of the documents that have failed since the report before, and how many more have. */
function newFailures(before: IReport, now: IReport): string[] {
  const known = new Set(before.failures.map(({ url }) => url));
  const [first, ...others] = now.failures.filter(({ url }) => !known.has(url));
  return first ? [`${first.url}: ${first.reason}${others.length > 0 ? ` (and ${others.length} more)` : ''}`] : [];
}
