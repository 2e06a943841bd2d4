import { writeFileSync } from 'node:fs';
import { readText } from '@mapless/configure/lib/readText';
import { UsageError } from '@mapless/model';
import { counted, OPTIONS, printable, withDefaultRules } from '@mapless/model/lib/internal';
import { Command } from 'commander';
import type { IArguments } from '../arguments';
import { parseWithQueryOptions, repeated } from '../arguments';
import type { IHost, IQueryContext } from '../engine';
import { EXIT } from '../exit';
import type { IFlavour } from '../flavour';
import { flavoured } from '../flavour';
import { NAME } from '../help';
import { contextOf } from '../input';
import { strategyFilesIn, withOwnStrategies } from '../ownStrategies';
import { checkWritable } from '../queryCommand';
import { Status } from '../Status';
import { isSeed } from './isSeed';
import { measure } from './measure';
import { Recording } from './Recording';
import type { IComparison } from './results';
import { jsonOf, svgOf, tableOf } from './results';

const VARIED = ['priority', 'follow', 'join', 'plan'] as const;
const USUAL_ORDERS = ['guided', 'bfs', 'dfs', 'random'];

type ICompareArguments = IArguments &
  Partial<Record<(typeof VARIED)[number], string[]>> & { andFocus?: boolean; chart?: string };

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
  return parseWithQueryOptions(command, argv, name, { ...shown }, keys);
}

/** Each combination of the strategies, under a name that tells it from the others. */
function variantsOf(args: ICompareArguments, base: IQueryContext): { label: string; context: IQueryContext }[] {
  const isBare = VARIED.every(key => !args[key]) && !args.andFocus;
  let variants = [{ words: [] as string[], context: base }];
  for (const key of VARIED) {
    const given = key === 'priority' && isBare ? USUAL_ORDERS : (args[key] ?? []);
    const values = key === 'follow' ? given : given.flatMap(names => names.split(','));
    variants =
      values.length === 0
        ? variants
        : variants.flatMap(({ words, context }) =>
            values.map(value => ({
              words: values.length > 1 || key === 'priority' ? [...words, value] : words,
              context: { ...context, [key]: key === 'follow' ? withDefaultRules(value, base.follow) : value },
            })),
          );
  }
  const focused = args.andFocus
    ? variants.map(({ words, context }) => ({ words: [...words, 'focus'], context: { ...context, focus: true } }))
    : [];
  return [...variants, ...focused].map(({ words, context }) => ({ label: words.join(' ') || 'default', context }));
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
  const variants = variantsOf(args, { ...base, write: false, dryRun: false });
  const engine = withOwnStrategies(
    await flavour.engineOf(args.config),
    variants.flatMap(({ context }) => strategyFilesIn(context)),
  );
  const status = new Status(process.stderr, { quiet: base.quiet, logMs: 10_000 });
  const recording = new Recording();
  const comparisons: IComparison[] = [];
  const failed = new Set<string>();
  const watch: IQueryContext = {
    onDocument: event => status.onDocument(event),
    onFailure: failure => failed.size < failed.add(failure.url).size && status.onFailure(failure),
  };
  try {
    // A wrong name or query is told before any request.
    for (const { text } of queries) {
      await Promise.all(
        variants.map(({ context }) => engine.explain(text, { oracle: '{"contributions":{}}', ...context }, 'physical')),
      );
    }
    for (const { file, text } of queries) {
      const measures = [];
      for (const { label, context } of variants) {
        // A first run at full speed records the responses, and tells the oracle which documents count.
        const { contributions } = (
          await measure(engine, text, { ...context, ...watch, priority: 'bfs', contributions: true }, recording)
        ).report;
        const oracle = context.oracle ?? JSON.stringify({ contributions });
        measures.push({ label, ...(await measure(engine, text, { ...context, oracle, concurrency: 1 }, recording)) });
      }
      comparisons.push({ query: file, measures });
    }
  } finally {
    status.end();
  }
  process.stdout.write(
    `${comparisons.map(tableOf).join('\n').split('\n').map(printable).join('\n')}\n${counted(recording.requests, 'request')} went to the Web.\n`,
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
