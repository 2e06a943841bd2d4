import { messageOf, printable } from '@mapless/model';
import { redacted } from '@mapless/model/internal';
import { CommanderError } from 'commander';
import type { IArguments } from './arguments';
import { parseArguments } from './arguments';
import type { IHost } from './engine';
import { EXIT } from './exit';
import type { IFlavour } from './flavour';
import { flavoured } from './flavour';
import { NAME } from './help';
import { queryCommand } from './queryCommand';
import { outputWritten } from './standardOutput';
import type { ITask, IThreadSetup } from './threads/messages';

/** Takes the arguments after its own name, and gives the exit status. */
type Run = (argv: readonly string[], flavour: IFlavour & IHost) => Promise<number>;

export type ThreadTasks = (setup: IThreadSetup) => Promise<(task: ITask) => Promise<void>>;

/** Each is loaded only when it is named. */
const SUBCOMMANDS: Record<string, { summary: string; load: () => Promise<Run> }> = {
  serve: {
    summary: 'a SPARQL endpoint and an explorer',
    load: async () => (await import('./serveCommand')).serveCommand,
  },
  cache: {
    summary: 'fills and manages the metadata cache',
    load: async () => (await import('./cache/cacheCommand')).cacheCommand,
  },
  compare: {
    summary: 'runs strategies side by side on your queries',
    load: async () => (await import('./compare/compareCommand')).compareCommand,
  },
};

/** A cache folder has a process of its own, which can start while this one builds its parser. */
async function prepareCache({ options: { cache }, config, explain }: IArguments): Promise<void> {
  if (typeof cache === 'string' && !config && !explain) {
    const { storeNameOf } = await import('@mapless/metadata/internal');
    if (storeNameOf(cache) === 'lmdb') {
      await (await import('@mapless/actor-metadata-cache-lmdb/internal')).prepareLmdb();
    }
  }
}

/** What each thread of `serve` does with a task. */
export async function threadTasks(setup: IThreadSetup, host: IHost): ReturnType<ThreadTasks> {
  return (await import('./threads/tasks')).tasksOf(setup, host);
}

async function dispatch(argv: readonly string[], flavour: IFlavour & IHost): Promise<number> {
  if (Object.hasOwn(SUBCOMMANDS, argv[0])) {
    const run = await SUBCOMMANDS[argv[0]].load();
    return run(argv.slice(1), flavour);
  }
  const args = await flavoured(parseArguments(argv, flavour, SUBCOMMANDS), flavour);
  await prepareCache(args);
  return queryCommand(args, flavour);
}

/** Runs the command, and gives its exit status. */
export async function main(argv: readonly string[], flavour: IFlavour & IHost): Promise<number> {
  try {
    const status = await dispatch(argv, flavour);
    await outputWritten();
    return status;
  } catch (error) {
    if (error instanceof CommanderError) {
      return error.exitCode === 0 ? EXIT.answered : EXIT.usage;
    }
    process.stderr.write(
      `${flavour.name ?? NAME}: ${redacted(messageOf(error)).split('\n').map(printable).join('\n')}\n`,
    );
    // By name, since a custom engine has its own copy of the class.
    return (error as Error).name === 'UsageError' ? EXIT.usage : EXIT.failed;
  }
}
