import { readBytes } from '@mapless/configure/internal/readText';
import { UsageError } from '@mapless/model';
import { readTable } from '@mapless/tables/internal';
import type { IArguments } from './arguments';
import type { IQueryContext } from './engine';
import { variablesInText } from './terminal';

/** The rows of the file that `--values` names. */
export function valuesOf(args: IArguments, query: string, notify: (message: string) => void): IQueryContext['values'] {
  const [file, ...more] = args.values!;
  if (more.length > 0) {
    throw new UsageError('--values takes one table.');
  }
  if (file === '-' && (args.file === '-' || args.positional.includes('-'))) {
    throw new UsageError('Standard input cannot hold both the table and the query or the data.');
  }
  const name = file === '-' ? 'on standard input' : file;
  return readTable(readBytes(file, 'table'), { name, variables: variablesInText(query), notify });
}
