import { withDefaultRules } from '@mapless/model/internal';
import type { IQueryContext } from './engine';
import type { IArguments } from './arguments';
import { contextOf } from './input';

/** What sets another command apart from `mapless`. */
export interface IFlavour {
  /** The command's name in its help and its usage errors. */
  name?: string;
  /** The defaults that its help shows, where they are not the engine's. */
  shown?: IQueryContext;
  /** It uses the credentials in the environment, whatever the link rules. */
  logsIn?: boolean;
  /** Further lines for its help. */
  notes?: string;
  /** Defaults for what the user's options and `-c` leave open. Seeds are the user's alone. */
  context?: () => Promise<IQueryContext>;
}

/** The arguments, as if the user had also given the flavour's defaults. */
export async function flavoured<T extends IArguments>(args: T, flavour: IFlavour): Promise<T> {
  if (!flavour.context) {
    return args;
  }
  // `-c` may be a pipe, which can be read only once, so what it holds is passed on as text.
  const { sources, baseIRI, report, ...given } = await contextOf(args, []);
  const defaults = await flavour.context();
  const context = JSON.stringify({ sources, baseIRI: baseIRI ?? defaults.baseIRI, report: report ?? defaults.report });
  return {
    ...args,
    logsIn: flavour.logsIn,
    seeds: undefined,
    context,
    options: { ...defaults, ...given, follow: withDefaultRules(given.follow, defaults.follow) },
  };
}
