import { existsSync } from 'node:fs';
import { messageOf, UsageError } from '@mapless/model';
import type { IQueryContext } from './engine';
import { readText } from '@mapless/configure/internal/readText';
import type { IArguments } from './arguments';
import { PlainLogger } from './PlainLogger';

const SEED = /^(?:\w+@)?https?:\/\/\S*$/iu;

/** The query, and the arguments that are left over, which are the seeds. */
export function queryOf({ query, file, positional }: IArguments): { query: string; seeds: string[] } {
  if (query !== undefined || file !== undefined) {
    if (file === '-' && positional.includes('-')) {
      throw new UsageError('Standard input cannot hold both the query and the data.');
    }
    return { query: query ?? readText(file!, 'query file'), seeds: positional };
  }
  const last = positional.at(-1);
  if (last === undefined || last === '-' || SEED.test(last)) {
    throw new UsageError('There is no query. Give it as the last argument, with -q QUERY, or with -f FILE.');
  }
  if (!last.includes('{') && existsSync(last)) {
    throw new UsageError(`${last} is a file, not a query. To read the query from it, write: -f ${last}`);
  }
  return { query: last, seeds: positional.slice(0, -1) };
}

/** The context of `-c`, under what the other arguments say. */
export async function contextOf(args: IArguments, seeds: readonly string[]): Promise<IQueryContext> {
  const given = args.context === undefined ? {} : parseContext(args.context);
  const sources = [given.sources ?? [], args.seeds?.flatMap(readSeeds) ?? [], seeds.map(sourceOf)].flat();
  const context: IQueryContext = { ...given, ...args.options, sources };
  context.baseIRI = args.baseIri ?? given.baseIRI;
  context.report = args.report ?? given.report;
  for (const key of ['write', 'dryRun', 'force', 'destination', 'watch', 'since'] as const) {
    Object.assign(context, args[key] !== undefined && { [key]: args[key] });
  }
  // Credentials in the environment are used only when pods are asked for.
  const logsIn = args.logsIn || args.idp !== undefined || /(?:^|,)\s*\+?solid\s*(?:,|$)/u.test(String(context.follow));
  const mayRequest = !context.offline && !context.replay;
  Object.assign(context, await loggerOf(args.logLevel), logsIn && mayRequest && (await loginOf(args.idp)));
  if (context.login && context.proxy) {
    throw new UsageError(
      '--proxy cannot be used with a Solid login, since a token is bound to the URL that is requested.',
    );
  }
  return context;
}

/** An argument that is no URL names local data. */
function sourceOf(seed: string): string | { type: 'local'; value: string } {
  const isRemote =
    /^(?:\w+@)?(?!file:)[a-z][\w+.-]*:\/\//iu.test(seed) ||
    (/^\w+@/u.test(seed) && !/^file@/u.test(seed) && !existsSync(seed));
  return isRemote ? seed : { type: 'local', value: existsSync(seed) ? seed : seed.replace(/^file@/u, '') };
}

export async function loggerOf(level: string | undefined): Promise<Pick<IQueryContext, 'log'>> {
  if (!level) {
    return {};
  }
  const hasColour = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return {
    log: hasColour ? new (await import('@comunica/logger-pretty')).LoggerPretty({ level }) : new PlainLogger(level),
  };
}

export async function loginOf(issuer?: string): Promise<Pick<IQueryContext, 'login'>> {
  if (issuer === undefined && !Object.keys(process.env).some(name => name.startsWith('SOLID_'))) {
    return {};
  }
  // By the package's name, which keeps the OIDC client out of the bundle.
  const login = await (await import('@mapless/cli/internal/login')).commandLogin(issuer);
  return login ? { login } : {};
}

/** One seed on each line. Blank lines and lines that start with `#` are passed over. */
function readSeeds(file: string): string[] {
  const lines = readText(file, 'seed list')
    .split(/\r\n?|\n/u)
    .map(line => line.trim());
  const wrong = lines.findIndex(line => !/^(?:#|$)/u.test(line) && !SEED.test(line));
  if (wrong >= 0) {
    throw new UsageError(
      `Line ${wrong + 1} of the seed list ${file} is not one URL that starts with http:// or https://.`,
    );
  }
  const seeds = lines.filter(line => SEED.test(line));
  if (seeds.length === 0) {
    throw new UsageError(`The seed list ${file} has no seed.`);
  }
  return seeds;
}

function parseContext(argument: string): IQueryContext {
  const isInline = /^\s*[{[]/u.test(argument);
  const text = isInline ? argument : readText(argument, 'context file');
  try {
    const context: unknown = JSON.parse(text);
    if (typeof context !== 'object' || context === null || Array.isArray(context)) {
      throw new Error('a list of seeds goes under "sources"');
    }
    return context;
  } catch (cause) {
    throw new UsageError(`The context ${isInline ? 'of -c' : argument} is not a JSON object: ${messageOf(cause)}.`, {
      cause,
    });
  }
}
