import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { IEndpointOptions, IExample } from '@mapless/endpoint';
import { ENDPOINT_DEFAULTS, serveAnswers } from '@mapless/endpoint/internal';
import { explorerFiles } from '@mapless/explorer';
import { printable, UsageError } from '@mapless/model';
import { Command, InvalidArgumentError } from 'commander';
import { readText } from '@mapless/configure/internal/readText';
import type { IArguments } from './arguments';
import { parseWithQueryOptions, repeated } from './arguments';
import type { IHost } from './engine';
import { EXIT } from './exit';
import type { IFlavour } from './flavour';
import { flavoured } from './flavour';
import { NAME } from './help';
import { contextOf } from './input';
import { strategyFilesIn, withOwnStrategies } from './ownStrategies';
import { Threads } from './threads/Threads';

/** With one, a query that does not give way would hold up all others. Each has an engine, of some 40 MiB. */
const WORKERS = Math.min(Math.max(availableParallelism(), 2), 8);

interface IServeArguments extends IArguments, Omit<IEndpointOptions, 'context'> {
  example?: string[];
  explorer: boolean;
  workers: number;
  maxQueries: number;
}

export async function serveCommand(argv: readonly string[], flavour: IFlavour & IHost): Promise<number> {
  const args = await flavoured(parse(argv, flavour), flavour);
  // The threads make their own logger and login.
  const { report, login, ...context } = await contextOf({ ...args, logLevel: undefined }, args.positional);
  if (report !== undefined) {
    throw new UsageError('A server writes no report file. Each client gets the report of its query.');
  }
  if (context.watch || context.since !== undefined) {
    throw new UsageError('The endpoint does not watch: it answers each query once. Take watch and since out of -c.');
  }
  // Standard input can be read only once, and not by a thread.
  for (const source of context.sources as { type?: string; value?: string; content?: Uint8Array }[]) {
    if (source?.type === 'local' && source.value === '-') {
      source.content = await buffer(process.stdin);
    }
  }
  const strategies = strategyFilesIn(context);
  const engine = withOwnStrategies(await flavour.engineOf(args.config), strategies);
  const page = args.explorer ? explorerFiles() : undefined;
  const examples = args.example?.map(exampleIn);
  // Every query meets the same fault in the setup, and the operator needs to hear of it once.
  const told = new Set<string>();
  const tell = (message: string): void => {
    if (!told.has(message)) {
      told.add(message);
      process.stderr.write(`mapless: ${printable(message)}\n`);
    }
  };
  const { workers, maxQueries, config, logLevel } = args;
  const threads = new Threads(
    workers,
    maxQueries,
    { bundle: flavour.bundle, config, strategies, logLevel, logsIn: login !== undefined },
    tell,
  );
  try {
    const endpoint = await serveAnswers(engine, { ...args, context, page, examples }, threads.answer).catch(error => {
      throw error.code === 'EADDRINUSE'
        ? new Error(`Port ${error.port} is in use. Choose another with --port.`)
        : error;
    });
    const listening = new AbortController();
    const signalled = Promise.race(
      ['SIGINT', 'SIGTERM'].map(name => once(process, name, { signal: listening.signal })),
    );
    process.stdout.write(`Endpoint: ${endpoint.url}sparql\n${page ? `Explorer: ${endpoint.url}\n` : ''}`);
    await signalled;
    // A second signal finds no handler, and kills.
    listening.abort();
    await endpoint.close();
  } finally {
    await threads.close();
  }
  return EXIT.answered;
}

function parse(argv: readonly string[], { name = NAME, shown }: IFlavour): IServeArguments {
  const { host, port, maxQueries, maxRequestBytes, grace, timeout } = ENDPOINT_DEFAULTS;
  const command = new Command(`${name} serve`)
    .usage('[options] [SEED...]')
    .description(
      'Serves a SPARQL endpoint at /sparql and an explorer at /. A query starts at the seeds that its client ' +
        'gives, or else at these, or else at its own IRIs.',
    )
    .optionsGroup('Server:')
    .option('--port <N>', 'the port; 0 takes a free one', whole(0, 65_535), port)
    .option('--host <ADDRESS>', 'the address to listen on; 0.0.0.0 is all of them', address, host)
    .option('--cors <ORIGIN>', 'let pages of this origin send queries, or of any with *; repeatable', repeated)
    .option('--allow-host <NAME>', "also answer under this name, such as a reverse proxy's; repeatable", repeated)
    .option('--max-queries <N>', 'queries at once; more get status 503', whole(1), maxQueries)
    .option('--workers <N>', 'threads that run the queries', whole(1), WORKERS)
    .option('--max-request-bytes <N>', 'size of one request', whole(1), maxRequestBytes)
    .option('--grace <SECONDS>', 'time to finish an answer after --timeout, or at shutdown', whole(0), grace)
    .option('--partial', 'end an answer that a bound cut short like any other, not with an error')
    .option('--example <FILE>', 'offer this query in the explorer; repeatable', repeated)
    .option('--no-explorer', 'serve no page at /')
    .optionsGroup('Queries:');
  const args = parseWithQueryOptions(command, argv, name, { ...shown, timeout }) as IServeArguments;
  if (/^\d+$/u.test(String(args.options.proxy))) {
    throw new UsageError(`-p is short for --proxy. For the port, write --port ${args.options.proxy}.`);
  }
  return args;
}

function whole(minimum: number, maximum = Infinity): (text: string) => number {
  return text => {
    if (!/^\d+$/u.test(text) || Number(text) < minimum || Number(text) > maximum) {
      const range = maximum === Infinity ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`;
      throw new InvalidArgumentError(`It takes a whole number ${range}.`);
    }
    return Number(text);
  };
}

/** To Node.js, an empty address, as from an unset variable, means every address. */
function address(text: string): string {
  if (text.trim() === '') {
    throw new InvalidArgumentError('It takes an address or a host name.');
  }
  return text;
}

/** A comment on the first line is the title. */
function exampleIn(file: string): IExample {
  const query = readText(file, 'example');
  return { title: /^#+ *(\S.*)/u.exec(query)?.[1] ?? path.parse(file).name, query };
}
