import type { IMetadataStore, StoreAccess } from '@mapless/metadata';
import { partitionOf, PUBLIC } from '@mapless/metadata/internal';
import { UsageError } from '@mapless/model';
import { BUSES } from '@mapless/model/internal';
import { Command, InvalidArgumentError } from 'commander';
import { repeated } from '../arguments';
import type { IHost } from '../engine';
import { EXIT } from '../exit';
import type { IFlavour } from '../flavour';
import { NAME } from '../help';
import { standardOutput } from '../standardOutput';
import { describeCache, exportCache, importCache, readVoid, removeEntries } from './cacheTasks';
import { exportFolder } from './exportFolder';
import { fillCommand, FILL_SUMMARY } from './fillCommand';
import { setupOf, withStore } from './withStore';

const DAY_MS = 86_400_000;

interface ICacheArguments {
  cache?: string;
  config?: string;
  cacheIdentity?: string;
  cacheSize?: number;
  olderThan?: number;
  within?: string[];
  baseIri?: string;
  folder?: string;
}

/** The work of a command on a store with a bound on its size. It gives the text to print. */
type Task = (store: IMetadataStore, maxBytes: number) => Promise<string>;

export async function cacheCommand(argv: readonly string[], flavour: IFlavour & IHost): Promise<number> {
  // `fill` takes the options of a query, and so has a parser of its own. The common options may stand before it.
  let at = 0;
  while (/^--(?:cache|config)(?:=|$)/u.test(argv[at])) {
    at += argv[at].includes('=') ? 1 : 2;
  }
  if (argv[at] === 'fill') {
    return fillCommand(argv.toSpliced(at, 1), flavour);
  }
  const { name = NAME } = flavour;
  const command = new Command(`${name} cache`)
    .description('Looks after a metadata cache.')
    .option('--cache <WHERE>', 'the cache: a folder, or redis://HOST:PORT')
    .option('--config <FILE>', 'an engine configuration, for a store of your own')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError(`See ${name} cache --help.`)
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/u, `${name}:`)) })
    .exitOverride();
  const identity = ['--cache-identity <NAME>', "this identity's part of the cache, and not the public one"] as const;
  const within = ['--within <PREFIX>', 'only the documents under this prefix; repeatable', repeated] as const;
  const run = async (access: StoreAccess, use: Task, cacheSize?: number): Promise<void> => {
    const { cache, config } = command.opts<ICacheArguments>();
    const buses = await (await flavour.engineOf(config))[BUSES]({ cache });
    const setup = setupOf(await buses.cache());
    const maxBytes = cacheSize === undefined ? setup.maxBytes : cacheSize * 2 ** 20;
    standardOutput().write(await withStore(setup, access, store => use(store, maxBytes)));
  };
  const remove = (which: Parameters<typeof removeEntries>[1]): Promise<void> =>
    run('remove', async store => {
      await store.abandonCrawls?.();
      return removeEntries(store, which);
    });

  command.command('fill').argument('<SEED...>').description(FILL_SUMMARY);
  command
    .command('show')
    .description('count what the cache holds')
    .option(...identity)
    .action((args: ICacheArguments) => run('read', async store => describeCache(store, await partitionFor(args))));
  command
    .command('prune')
    .description('remove the entries that meet all the conditions, of every identity')
    .option('--older-than <DAYS>', 'only those last seen more than this long ago', amount)
    .option(...within)
    .option('--cache-size <MIB>', 'afterwards, remove the oldest until the rest fits in this size', amount)
    .action(({ olderThan, within: prefixes, cacheSize }: ICacheArguments) => {
      if (olderThan === undefined && !prefixes && cacheSize === undefined) {
        throw new UsageError('prune needs --older-than, --within or --cache-size. To remove everything, use clear.');
      }
      const before = olderThan === undefined ? undefined : Date.now() - olderThan * DAY_MS;
      return remove({ before, prefixes, maxBytes: (cacheSize ?? Infinity) * 2 ** 20 });
    });
  command
    .command('clear')
    .description('remove every entry, of every identity')
    .action(() => remove({ before: Infinity, maxBytes: Infinity }));
  command
    .command('export')
    .description('write the statistics to standard output, as VoID in Turtle')
    .option('--folder <FOLDER>', 'write an index of backlinks there, as static files for --follow +void')
    .option(...within)
    .option(...identity)
    .action((args: ICacheArguments) =>
      run('read', async store => {
        const partition = await partitionFor(args);
        return args.folder === undefined
          ? exportCache(store, partition, args.within, standardOutput()).then(() => '')
          : exportFolder(store, partition, args.within, args.folder);
      }),
    );
  command
    .command('import')
    .description('add the statistics of a VoID description, where they are newer')
    .argument('<FILE>', 'Turtle, TriG, N-Triples or N-Quads; - is standard input')
    .option('-b, --base-iri <IRI>', 'the base for relative IRIs in the file')
    .option('--cache-size <MIB>', 'the size beyond which the oldest entries are dropped (default: 1024)', amount)
    .option(...identity)
    .action(async (file: string, args: ICacheArguments) => {
      const summaries = await readVoid(file, args.baseIri);
      const partition = await partitionFor(args);
      await run('add', (store, maxBytes) => importCache(store, partition, summaries, maxBytes), args.cacheSize);
    });
  await command.parseAsync(argv, { from: 'user' });
  return EXIT.answered;
}

async function partitionFor({ cacheIdentity = PUBLIC }: ICacheArguments): Promise<string> {
  return (await partitionOf({ name: cacheIdentity, credentials: [], opaque: false }))!;
}

function amount(text: string): number {
  if (!/^\d+(?:\.\d+)?$/u.test(text)) {
    throw new InvalidArgumentError('It takes a number of at least 0.');
  }
  return Number(text);
}
