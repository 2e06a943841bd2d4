import { writeFileSync } from 'node:fs';
import { readText } from '@mapless/configure/internal/readText';
import { printable, UsageError } from '@mapless/model';
import { counted, OPTIONS, withDefaultRules } from '@mapless/model/internal';
import { Recorder } from '@mapless/recording/internal';
import { Command } from 'commander';
import type { IArguments } from '../arguments';
import { parseWithQueryOptions, repeated } from '../arguments';
import type { IEngine, IHost, IQueryContext } from '../engine';
import { EXIT } from '../exit';
import type { IFlavour } from '../flavour';
import { flavoured } from '../flavour';
import { NAME } from '../help';
import { contextOf } from '../input';
import { strategyFilesIn, withOwnStrategies } from '../ownStrategies';
import { checkWritable } from '../queryCommand';
import { standardOutput } from '../standardOutput';
import { Status } from '../Status';
import { isSeed } from './isSeed';
import { measure } from './measure';
import type { IComparison } from './results';
import { jsonOf, svgOf, tableOf } from './results';

const VARIED = ['priority', 'follow', 'join', 'plan'] as const;
const USUAL_ORDERS = ['guided', 'bfs', 'dfs', 'random'];

type ICompareArguments = IArguments &
  Partial<Record<(typeof VARIED)[number], string[]>> & { andFocus?: boolean; chart?: string; configs: string[] };

interface IVariant {
  /** What tells it from the others: the names of strategies, and its link rules. */
  words: (string | { rules: string[] })[];
  context: IQueryContext;
  engine: IEngine;
}

function parse(argv: readonly string[], { name = NAME, shown }: IFlavour): ICompareArguments {
  const command = new Command(`${name} compare`)
    .usage('[options] [SEED...] QUERY_FILE...')
    .description(
      'Runs each query under each combination of the strategies, one look-up at a time and over one recorded set of ' +
        'responses. It counts the look-ups to the first row, half of the rows, and the last.',
    )
    .optionsGroup('Comparison:')
    .option('--priority <NAMES>', `link orders or ./FILEs, separated by commas (default: ${USUAL_ORDERS})`, repeated)
    .option('--follow <RULES>', 'one set of link rules; repeat it for another', repeated)
    .option('--join <NAMES>', 'joins, separated by commas', repeated)
    .option('--plan <NAMES>', 'planners, separated by commas', repeated)
    .option('--and-focus', 'run each also with --focus')
    .option('--chart <FILE>', 'write the chart as SVG')
    .option('--report <FILE>', 'write the figures as JSON')
    .optionsGroup('Queries:');
  const keys = Object.keys(OPTIONS).filter(key => !(VARIED as readonly string[]).includes(key));
  const configs: string[] = [];
  command.on('option:config', (file: string) => configs.push(file));
  return { ...parseWithQueryOptions(command, argv, name, { ...shown }, keys), configs };
}

/** Each combination of the strategies. */
function combinationsOf(args: ICompareArguments, base: IQueryContext): Omit<IVariant, 'engine'>[] {
  const isBare = VARIED.every(key => !args[key]) && !args.andFocus && args.configs.length < 2;
  let variants = [{ words: [] as IVariant['words'], context: base }];
  for (const key of VARIED) {
    const given = key === 'priority' && isBare ? USUAL_ORDERS : (args[key] ?? []);
    const values = key === 'follow' ? given : given.flatMap(names => names.split(','));
    variants =
      values.length === 0
        ? variants
        : variants.flatMap(({ words, context }) =>
            values.map(value => ({
              words:
                values.length > 1 || key === 'priority'
                  ? [...words, key === 'follow' ? { rules: value.split(',') } : value]
                  : words,
              context: { ...context, [key]: key === 'follow' ? withDefaultRules(value, base.follow) : value },
            })),
          );
  }
  return variants;
}

/** Each combination on each engine, and then with `--focus`. */
async function variantsOf(args: ICompareArguments, base: IQueryContext, host: IHost): Promise<IVariant[]> {
  const combinations = combinationsOf(args, base);
  const files = combinations.flatMap(({ context }) => strategyFilesIn(context));
  const configs = args.configs.length > 1 ? args.configs : [args.config];
  const variants: IVariant[] = [];
  for (const config of configs) {
    const engine = withOwnStrategies(await host.engineOf(config), files);
    const name = configs.length > 1 ? [config!] : [];
    variants.push(...combinations.map(({ words, context }) => ({ words: [...name, ...words], context, engine })));
  }
  const focused = variants.map(({ words, context, engine }) => ({
    words: [...words, 'focus'],
    context: { ...context, focus: true },
    engine,
  }));
  return args.andFocus ? [...variants, ...focused] : variants;
}

/**
 * Names each variant. `--focus` runs only the link rules that answer demands. A name leaves out the others, and variants
 * that differ only in those are one. This also tells of a wrong strategy or query, without a request.
 */
async function labelled(variants: readonly IVariant[], query: string): Promise<(IVariant & { label: string })[]> {
  const distinct = new Map<string, IVariant & { label: string }>();
  for (const variant of variants) {
    const { words, context, engine } = variant;
    const explained = { oracle: '{"contributions":{}}', ...context, record: undefined, replay: undefined };
    const { data } = await engine.explain(query, explained, 'physical-json');
    const { follow = [], unusedRules = [] } = data as { follow?: string[]; unusedRules?: string[] };
    const isRun = (rule: string): boolean => !unusedRules.includes(rule.replace(/^\+/u, ''));
    const shown = words.map(word => (typeof word === 'string' ? word : word.rules.filter(isRun).join(',')));
    const label = shown.filter(Boolean).join(' ') || 'default';
    distinct.set(JSON.stringify([label, follow.filter(isRun)]), { ...variant, label });
  }
  return [...distinct.values()];
}

export async function compareCommand(argv: readonly string[], flavour: IFlavour & IHost): Promise<number> {
  const args = await flavoured(parse(argv, flavour), flavour);
  const queries = args.positional
    .filter(argument => !isSeed(argument))
    .map(file => ({ file, text: readText(file, 'query file') }));
  if (queries.length === 0) {
    throw new UsageError('compare needs a query file.');
  }
  const { report, ...base } = await contextOf(args, args.positional.filter(isSeed));
  checkWritable(report, '--report');
  checkWritable(args.chart, '--chart');
  const broken = new AbortController();
  const variants = await variantsOf(args, { ...base, write: false, dryRun: false, signal: broken.signal }, flavour);
  const lines = await Promise.all(queries.map(({ text }) => labelled(variants, text)));
  const recorder = await Recorder.open({
    record: base.record,
    replay: base.replay,
    asksOnce: true,
    onError: error => broken.abort(error),
    notify: message => status.say(message),
  });
  const status = new Status(process.stderr, { quiet: base.quiet, logMs: 10_000 });
  const comparisons: IComparison[] = [];
  const failed = new Set<string>();
  const said = new Set<string>();
  // Under --focus a run can lack rows, or leave out a link rule, in a way that its line does not show.
  const onNotice = (message: string): unknown => said.size < said.add(message).size && status.say(message);
  const watch: IQueryContext = {
    onDocument: event => status.onDocument(event),
    onFailure: failure => failed.size < failed.add(failure.url).size && status.onFailure(failure),
  };
  try {
    for (const [at, { file, text }] of queries.entries()) {
      const measures = [];
      for (const { label, context, engine } of lines[at]) {
        const watched = { ...context, ...watch, ...(context.focus && { onNotice }) };
        // A first run at full speed records the responses, and tells the oracle which documents count.
        const { contributions } = (
          await measure(engine, text, { ...watched, priority: 'bfs', contributions: true }, recorder)
        ).report;
        const oracle = context.oracle ?? JSON.stringify({ contributions });
        measures.push({ label, ...(await measure(engine, text, { ...context, oracle, concurrency: 1 }, recorder)) });
      }
      comparisons.push({ query: file, measures });
    }
  } finally {
    recorder.close();
    status.end();
  }
  standardOutput().write(
    `${comparisons.map(tableOf).join('\n').split('\n').map(printable).join('\n')}\n${counted(recorder.requests, 'request')} went to the Web.\n`,
  );
  for (const [file, write] of [
    [report, jsonOf],
    [args.chart, svgOf],
  ] as const) {
    if (file) {
      writeFileSync(file, write(comparisons));
    }
  }
  return comparisons.every(({ measures }) => measures.every(each => each.report.complete))
    ? EXIT.answered
    : EXIT.cutShort;
}
