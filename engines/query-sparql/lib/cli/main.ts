import { messageOf, printable } from '@mapless/model';
import { CommanderError } from 'commander';
import { parseArguments } from './arguments';
import { EXIT } from './exit';
import { queryCommand } from './queryCommand';

/** Runs the command, and gives its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    return await queryCommand(parseArguments(argv));
  } catch (error) {
    if (error instanceof CommanderError) {
      return error.exitCode === 0 ? EXIT.answered : EXIT.usage;
    }
    process.stderr.write(`mapless: ${messageOf(error).split('\n').map(printable).join('\n')}\n`);
    // By name, since a custom engine has its own copy of the class.
    return (error as Error).name === 'UsageError' ? EXIT.usage : EXIT.failed;
  }
}
