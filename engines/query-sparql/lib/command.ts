// The entry of the command's bundle.
import type { IFlavour } from '@mapless/cli/internal/flavour';
import * as cli from '@mapless/cli/internal/main';
import { BUNDLE } from './home';
import { QueryEngineFactory } from './QueryEngineFactory';

const HOST = {
  bundle: BUNDLE,
  engineOf: (config?: string) => new QueryEngineFactory().create({ configPath: config || undefined }),
};

export const main = (argv: readonly string[], flavour: IFlavour = {}): Promise<number> =>
  cli.main(argv, { ...flavour, ...HOST });

export const threadTasks: cli.ThreadTasks = setup => cli.threadTasks(setup, HOST);
