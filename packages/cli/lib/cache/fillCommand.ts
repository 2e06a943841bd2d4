import { writeFileSync } from 'node:fs';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { IFillOutcome, IFillSetup } from '@mapless/crawl/internal';
import { fill } from '@mapless/crawl/internal';
import { partitionOf } from '@mapless/metadata/internal';
import type { IFailure } from '@mapless/model';
import { urlOfSeed, UsageError } from '@mapless/model';
import { BUSES, counted } from '@mapless/model/internal';
import { Command, Option } from 'commander';
import { parseWithQueryOptions } from '../arguments';
import type { IHost } from '../engine';
import { EXIT } from '../exit';
import type { IFlavour } from '../flavour';
import { flavoured } from '../flavour';
import { NAME } from '../help';
import { contextOf } from '../input';
import { strategyFilesIn, withOwnStrategies } from '../ownStrategies';
import { checkWritable } from '../queryCommand';
import { standardOutput } from '../standardOutput';
import { Status } from '../Status';
import { setupOf, withStore } from './withStore';

export const FILL_SUMMARY = 'follow every link from the seeds, and keep a summary of each document';

const DEFAULTS = { follow: ['all', 'paging', 'headers'], robots: true };
const KEYS =
  `cache cacheSize cacheIdentity follow followPredicate within concurrency hostConcurrency maxDocuments maxDepth
  timeout strict httpTimeout maxDocumentBytes proxy allowPrivate untrustedSeeds httpAuth httpCacheDir robots contact exclude quiet`.split(
    /\s+/u,
  );
/** In a log, progress is a line this often. */
const LOG_MS = 10_000;

/** The engine's buses for the options of the command, and the file for the report. */
async function busesFor(argv: readonly string[], flavour: IFlavour & IHost): Promise<[Buses, string?]> {
  const name = `${flavour.name ?? NAME} cache fill`;
  const command = new Command(name)
    .usage('--cache WHERE [options] SEED...')
    .description(
      `Fills the metadata cache. It goes on where it stopped, and with Redis several processes share the work.`,
    )
    .option('--report <FILE>', 'write the dead links, and the documents that are new, changed or gone, as JSON')
    .addOption(new Option('--robots').hideHelp());
  const parsed = parseWithQueryOptions(command, argv, name, DEFAULTS, KEYS);
  const args = await flavoured(parsed, {
    ...flavour,
    context: async () => ({ ...(await flavour.context?.()), ...DEFAULTS }),
  });
  const context = await contextOf(args, args.positional);
  if (context.sources!.length === 0) {
    throw new UsageError('cache fill needs a seed: the URL of a document to start from.');
  }
  checkWritable(context.report, '--report');
  const engine = withOwnStrategies(await flavour.engineOf(args.config), strategyFilesIn(context));
  return [await engine[BUSES](context), context.report];
}

export async function fillCommand(argv: readonly string[], flavour: IFlavour & IHost): Promise<number> {
  const [buses, report] = await busesFor(argv, flavour);
  const { options } = buses;
  const [rules, cache, agent] = [await buses.rules(), await buses.cache(), await buses.agent()];
  const sources = buses.seeds;
  const cacheSetup = setupOf(cache);
  const { identity, maxBytes } = cacheSetup;
  const partition = await partitionOf(identity);
  const sourceTypes = await buses.sourceTypes();
  const lists = sources.filter(({ type }) => sourceTypes.get(type!)?.list);
  const seeds = [...sources.filter(({ type = 'file' }) => type === 'file'), ...lists].map(urlOfSeed);
  if (partition === undefined || seeds.length < sources.length) {
    throw new UsageError(
      partition === undefined
        ? 'With a login, cache fill needs --cache-identity NAME, to keep what it reads from other identities.'
        : 'cache fill starts at documents on the Web and at sitemaps, and not at files or endpoints.',
    );
  }
  agent.logIn(sources, []);
  // A summary is dated now, so it must not come from a copy that the server was not asked about.
  agent.reuseByDefault('confirm');

  const status = new Status(process.stderr, { logMs: LOG_MS, quiet: options.quiet });
  const failures: IFailure[] = [];
  const stop = new AbortController();
  // A second signal finds no handler, and kills.
  const interrupt = (): void => stop.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const setup: Omit<IFillSetup, 'store'> = {
    ...{ seeds, options, agent, partition, maxBytes, rules: [...rules.values()], signal: stop.signal },
    sourceTypes,
    seedTypes: new Map(lists.map(seed => [urlOfSeed(seed), seed.type!])),
    notesChanges: report !== undefined,
    onProgress: ({ fetched, unchanged, earlier }, queued) => status.onProgress(fetched + unchanged + earlier, queued),
    onFailure(failure) {
      failures[0] ??= failure;
      status.onFailure(failure);
      if (options.strict) {
        stop.abort();
      }
    },
  };
  const outcome = await withStore(cacheSetup, 'add', store => fill({ ...setup, store })).finally(() => {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    status.end();
  });
  if (report !== undefined) {
    writeFileSync(report, `${JSON.stringify(reportOf(outcome, agent.requests), null, 2)}\n`);
  }
  const isEmpty = outcome.fetched + outcome.unchanged + outcome.earlier + outcome.dropped === 0;
  const [first] = failures;
  if (first && (options.strict || (isEmpty && seeds.some(seed => seed.startsWith(first.url))))) {
    throw new Error(`${first.url} failed: ${first.reason}`);
  }
  return conclude(outcome, agent.requests, status);
}

function reportOf(
  { ended, overflowed, fetched, unchanged, earlier, findings }: IFillOutcome,
  requests: number,
): object {
  return {
    ended,
    complete: ended === 'exhausted' && !overflowed,
    documents: fetched + unchanged + earlier,
    requests,
    ...findings,
  };
}

function conclude(outcome: IFillOutcome, requests: number, status: Status): number {
  const { ended, fetched, unchanged, earlier, dropped, overflowed } = outcome;
  standardOutput().write(
    `Read ${counted(fetched, 'document')} in ${counted(requests, 'request')}; ${unchanged} unchanged, ${dropped} gone` +
      `${earlier > 0 ? `, ${earlier} read before` : ''}.\n`,
  );
  if (overflowed) {
    status.say(
      'incomplete: the cache has dropped summaries of this fill for want of room. Raise --cache-size, or give its server more memory.',
    );
  }
  if (ended !== 'exhausted') {
    status.say(
      `${ended === 'aborted' ? 'interrupted' : `incomplete: --${ended} stopped the fill`}. The same command goes on from here.`,
    );
  }
  return ended === 'aborted' ? EXIT.interrupted : ended === 'exhausted' && !overflowed ? EXIT.answered : EXIT.cutShort;
}
