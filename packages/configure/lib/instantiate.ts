/* eslint-disable @typescript-eslint/no-require-imports -- The configuration names the packages. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import type { ActorInitQueryBase } from '@comunica/actor-init-query';
import { messageOf, UsageError } from '@mapless/model';
import type { ICompiled } from './compileConfig';
import { projectsAround } from './locations';

/** These buses pass plain data only, so their actors need not share classes with the rest of the engine. */
const SELF_CONTAINED = /\/@mapless\/bus-(?:extract|prioritize)-links\//u;

/** Runs a compiled configuration. Where it can, it takes the default engine's modules, which the command has bundled. */
export function instantiate(
  { code, modules }: ICompiled,
  folders: readonly string[],
  shipped: Partial<Record<string, () => unknown>>,
): ActorInitQueryBase {
  const canShare = modules.every(({ name, bus = '' }) => shipped[name] ?? SELF_CONTAINED.test(bus));
  const load = (name: string): unknown => {
    if (canShare && shipped[name]) {
      return shipped[name]();
    }
    const folder = modules.find(module => module.name === name)?.folder;
    try {
      return require(folder ?? require.resolve(name, { paths: [...folders] }));
    } catch (error) {
      throw lackOfPeer(error, name, folders) ?? error;
    }
  };
  const module = {} as { exports(): ActorInitQueryBase };
  compileFunction(code, ['module', 'require'])(module, load);
  return module.exports();
}

/** An install from git has Mapless's packages inside it, where an actor beside it does not find them. */
function lackOfPeer(cause: unknown, actor: string, folders: readonly string[]): UsageError | undefined {
  const peer = /^Cannot find (?:module|package) '(@mapless\/[\w-]+)/u.exec(messageOf(cause))?.[1];
  const candidates = peer ? projectsAround(folders).map(project => path.join(project, 'node_modules', peer)) : [];
  const folder = candidates.find(candidate => existsSync(candidate));
  const advice = `The package ${actor} needs ${peer} beside it. Link the engine's: npm install ${folder}`;
  return folder ? new UsageError(advice, { cause }) : undefined;
}
