import { existsSync } from 'node:fs';
import { UsageError } from '@mapless/model';
import type { OptionDefinition } from '@mapless/model/internal';
import { flagOf, OPTIONS } from '@mapless/model/internal';
import type { IUpdateOptions } from '@mapless/update/internal';
import { Command, CommanderError, Help, Option } from 'commander';
import { COMMON, epilogue, INTRODUCTION, NAME } from './help';
import { withAdvice } from './wrongFlags';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- The compiler would overwrite an imported JSON file.
const { version } = require('../package.json') as { version: string };

const EXPLAIN_MODES = ['physical', 'physical-json', 'parsed', 'logical', 'query'];
const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];

export interface IArguments extends IUpdateOptions {
  /** The seeds, and then the query unless an option gives it. */
  positional: string[];
  /** Files with further seeds. */
  seeds?: string[];
  query?: string;
  file?: string;
  /** Parameters, each as `NAME=VALUE`. */
  bind?: string[];
  /** The file of each `--values`. */
  values?: string[];
  outputType?: string;
  context?: string;
  baseIri?: string;
  logLevel?: string;
  explain?: string;
  report?: string;
  watch?: boolean;
  since?: string;
  config?: string;
  listformats?: boolean;
  idp?: string;
  /** Set by a flavour. */
  logsIn?: boolean;
  /** The options of the query that were given, by their keys in the context. */
  options: Record<string, unknown>;
}

export function parseArguments(
  argv: readonly string[],
  { name = NAME, shown: defaults, notes = '' }: { name?: string; shown?: object; notes?: string },
  subcommands: Record<string, { summary: string }>,
): IArguments {
  const command: Command = new Command(name)
    .usage('[options] [SEED...] [QUERY]')
    .description(INTRODUCTION)
    .optionsGroup('Query and output:')
    .addOption(new Option('-q, --query <QUERY>', 'the query').conflicts('file'))
    .option('-f, --file <FILE>', 'read the query from a file; - is standard input')
    .option('--bind <NAME=VALUE>', 'give a variable a value: a SPARQL term, a URL, or any text; repeatable', repeated)
    .option('--values <FILE>', 'join the query with a table: CSV, TSV or SPARQL results; - is standard input', repeated)
    .option('-t, --output-type <TYPE>', 'a media type, or table, json, csv, tsv, xml, turtle')
    .option('--watch', 'stay open, and tell each change of the answer')
    .option('--since <FILE>', 'tell how the answer differs from that over this recording')
    .option('--listformats', 'list the output types')
    .option('--report <FILE>', 'write the run report as JSON')
    .addOption(new Option('--explain [MODE]', 'show the seeds, link rules and plan, and stop').choices(EXPLAIN_MODES))
    .option('--idp <URL>', 'log in at this Solid identity provider or WebID, through the browser')
    .option('--write', 'carry out an INSERT, DELETE, CREATE, CLEAR or DROP')
    .option('--dry-run', 'show what an update would change, and write nothing')
    .option('--destination <URL>', 'the document for new triples, or a container to get a new one')
    .option('--force', 'write even if the walk may have missed matches that matter')
    .addHelpText('after', epilogue(name, subcommands, !argv.includes('--help-all')) + (notes && `\n\n${notes}`))
    .action(() => (argv.length === 0 ? command.help({ error: true }) : undefined));
  const args = parseWithQueryOptions(command, argv, name, { ...defaults }, Object.keys(OPTIONS));
  const [first] = args.positional;
  if (Object.hasOwn(subcommands, first) && !existsSync(first)) {
    throw new UsageError(`${first} is a command, and goes before the options: ${name} ${first} …`);
  }
  return args;
}

/**
 * Adds what every command that runs queries takes, and parses.
 * @param defaults For the help, where the command's differ from the engine's.
 * @param keys The options that it takes. By default, those of a command that does not watch.
 */
export function parseWithQueryOptions(
  command: Command,
  argv: readonly string[],
  name: string,
  defaults: Record<string, unknown> = {},
  keys: readonly string[] = Object.keys(OPTIONS).filter(key => key !== 'poll'),
): IArguments {
  // Those of `serve` and the like are what their help is about.
  const own = command.name() === name ? [] : [...command.options];
  const hyphenated = normalized(argv);
  const written = (flag: string): string =>
    argv[hyphenated.findIndex(argument => argument.split('=', 1)[0] === flag)]?.split('=', 1)[0] ?? flag;
  command
    .argument('[arguments...]')
    .option('--seeds <FILE>', 'read seeds from a file, one on each line; repeatable', repeated)
    .option('-b, --base-iri <IRI>', 'the base for relative IRIs in the query')
    .option('-c, --context <JSON_OR_FILE>', 'sources and options as JSON, under their names in the library')
    .addOption(
      new Option('-l, --log-level <LEVEL>', 'log to standard error; info names each document').choices(LOG_LEVELS),
    )
    .addOption(
      new Option('--config <FILE>', 'build the engine from this JSON file or ready configuration').env(
        'COMUNICA_CONFIG',
      ),
    )
    .optionsGroup('Traversal:');
  for (const [key, definition] of Object.entries(OPTIONS).filter(([each]) => keys.includes(each))) {
    command.addOption(optionFor(key, { ...definition, default: defaults[key] ?? definition.default }));
  }
  command
    .addOption(new Option('--lenient', 'go on after a failed document, as is the default').conflicts('strict'))
    .optionsGroup('Other:')
    .version(version, '-v, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .option('--help-all', 'show every option')
    .on('option:help-all', () => {
      command.outputHelp();
      throw new CommanderError(0, 'commander.helpDisplayed', '');
    })
    .showHelpAfterError(`See ${command.name()} --help.`)
    .configureOutput({
      outputError: (text, write) =>
        write(withAdvice(text.replace(/^error:/u, `${name}:`), command.name().endsWith(' serve'), written)),
    })
    .exitOverride();
  if (!argv.includes('--help-all')) {
    const isShown = (option: Option): boolean =>
      own.includes(option) ||
      (own.length === 0
        ? option.long! in COMMON
        : /^--(?:focus|follow|within|exclude|max-documents|timeout|cache)$/u.test(option.long!));
    command.options
      .filter(option => !isShown(option) && option.long !== '--help-all')
      .forEach(option => option.hideHelp());
    const optionDescription = (option: Option): string =>
      own.includes(option) || !(option.long! in COMMON)
        ? new Help().optionDescription(option)
        : COMMON[option.long!] + (/ \(default: .*/u.exec(option.description)?.[0] ?? '');
    command.configureHelp({ optionDescription });
  }
  const values = command.parse(hyphenated, { from: 'user' }).opts();
  const given = keys.filter(key => command.getOptionValueSource(key) === 'cli');
  const options = Object.fromEntries(given.map(key => [key, values[key]]));
  return { ...values, positional: command.args, options: values.lenient ? { ...options, strict: false } : options };
}

/** Collects the values of an option that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Values are only converted here. The engine checks them, so that the library and the command say the same. */
function optionFor(key: string, definition: OptionDefinition & { default: unknown }): Option {
  const { description, default: fallback } = definition;
  if (definition.type === 'boolean') {
    return new Option(fallback ? flagOf(key).replace('--', '--no-') : flagOf(key), description);
  }
  const shown = fallback === undefined || fallback === Infinity ? '' : String(fallback);
  const flags = `${key === 'proxy' ? '-p, ' : ''}${flagOf(key)} <${definition.placeholder}>`;
  const option = new Option(flags, shown ? `${description} (default: ${shown})` : description);
  if ('minimum' in definition) {
    return option.argParser(text => (text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text)));
  }
  return definition.type === 'names' || definition.type === 'strings' || definition.type === 'urls'
    ? option.argParser(repeated)
    : option;
}

/** Gives every long option its spelling with hyphens, and keeps a bare `--explain` from taking a seed as its mode. */
function normalized(argv: readonly string[]): string[] {
  return argv.map((argument, position) =>
    argument === '--explain' && !/^\w[\w-]*$/u.test(argv[position + 1] ?? '')
      ? '--explain=physical'
      : argument.replace(/^--[a-z][a-zA-Z]*(?==|$)/u, flag => flagOf(flag.slice(2).replace('IRI', 'Iri'))),
  );
}
