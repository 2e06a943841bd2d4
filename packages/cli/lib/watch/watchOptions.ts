import { optionError, UsageError } from '@mapless/model';
import type { IArguments } from '../arguments';
import type { IQueryContext } from '../engine';

/** Refuses what makes no sense with `--watch`, `--since` or `--poll`, and gives whether the changes go into a table. */
export function checkWatchOptions(
  { watch, since, poll, write, dryRun, record, replay }: IQueryContext,
  { outputType, explain }: IArguments,
): { asTable: boolean } {
  if (watch !== undefined && typeof watch !== 'boolean') {
    throw optionError('watch', 'takes true or false.');
  }
  if (since !== undefined && (typeof since !== 'string' || since.trim() === '')) {
    throw optionError('since', 'takes the file of a recording, as --record writes it.');
  }
  if (poll !== undefined && !watch) {
    throw optionError('poll', 'has no effect without --watch.');
  }
  const flag = watch ? '--watch' : '--since';
  if (write || dryRun) {
    throw new UsageError(`${flag} is for queries, so it cannot be used with ${write ? '--write' : '--dry-run'}.`);
  }
  if (explain) {
    throw new UsageError(`${flag} cannot be used with --explain, which stops before the query runs.`);
  }
  if (watch && record !== undefined) {
    throw new UsageError('--watch cannot be used with --record, since a recording holds one run.');
  }
  if (watch && replay !== undefined) {
    throw new UsageError('--watch cannot be used with --replay, since a recording never changes. See --since.');
  }
  const canRedraw = process.stdout.isTTY === true && process.env.TERM !== 'dumb';
  if (outputType !== undefined && outputType !== 'json' && !(outputType === 'table' && canRedraw)) {
    throw new UsageError(`${flag} writes lines of JSON, or a table on a terminal, so it cannot use -t ${outputType}.`);
  }
  return { asTable: canRedraw && outputType !== 'json' };
}
