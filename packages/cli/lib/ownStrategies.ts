// Strategies in files. Only the command loads these, and only those that its own arguments name.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf, UsageError } from '@mapless/model';
import { BUSES } from '@mapless/model/internal';
import type { IEngine, IQueryContext } from './engine';

const FILE = /^(?:\.{0,2}[/\\]|[a-z]:\\)|\.[cm]?js$/iu;

function namesIn(value: unknown): unknown[] {
  return [value ?? []]
    .flat()
    .flatMap((item: unknown) => (typeof item === 'string' ? item.split(',').map(name => name.trim()) : [item]));
}

export function strategyFilesIn({ priority, follow }: IQueryContext): string[] {
  return [priority, ...namesIn(follow)].flatMap(name =>
    typeof name === 'string' && FILE.test(name.replace(/^\+/u, '')) ? name.replace(/^\+/u, '') : [],
  );
}

function load(name: string): object {
  const file = path.resolve(name);
  if (!existsSync(file)) {
    throw new UsageError(`Cannot read the strategy ${name}: there is no such file.`);
  }
  const require = createRequire(file);
  try {
    const module = require(file);
    return { name, file: require.resolve(file), exported: module?.default ?? module };
  } catch (cause) {
    const place = new RegExp(String.raw`${path.basename(file).replaceAll(/\W/gu, '.{1,3}')}:(\d+)`, 'u');
    // The syntax error of an ES module does not say where it is, but Node's check of the file does.
    const checked = (): string => spawnSync(process.execPath, ['--check', file], { encoding: 'utf8' }).stderr;
    const line = (place.exec(String((cause as Error)?.stack)) ?? place.exec(checked()))?.[1];
    const reason = messageOf(cause).split('\n', 1)[0];
    const advice = reason.includes('in ES module scope') ? '. Let its name end in .cjs, or use import and export.' : '';
    throw new UsageError(`Cannot load the strategy ${name}, at ${file}${line ? `:${line}` : ''}: ${reason}${advice}`, {
      cause,
    });
  }
}

/** The engine, with the names of these files among its strategies. */
export function withOwnStrategies(engine: IEngine, files: readonly string[]): IEngine {
  const loaded = new Map<unknown, object>(files.map(name => [name, load(name)]));
  const withLoaded = (context: IQueryContext): IQueryContext => {
    const rules = namesIn(context.follow);
    // A list that starts with `+` has to go on doing so. Adding no rule does that.
    const follow = [
      ...(String(rules[0]).startsWith('+') ? ['+none'] : []),
      ...rules.map(rule => loaded.get(String(rule).replace(/^\+/u, '')) ?? rule),
    ];
    const priority = loaded.get(context.priority) ?? context.priority;
    return { ...context, priority, ...(rules.length > 0 && { follow }) } as IQueryContext;
  };
  const methods: Partial<IEngine> = {
    queryOrExplain: (query, context) => engine.queryOrExplain(query, withLoaded(context)),
    [BUSES]: context => engine[BUSES](withLoaded(context)),
  };
  return files.length === 0 ? engine : Object.assign(Object.create(engine), methods);
}
