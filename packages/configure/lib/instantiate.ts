/* eslint-disable @typescript-eslint/no-require-imports -- The configuration names the packages. */
import { compileFunction } from 'node:vm';
import type { ActorInitQueryBase } from '@comunica/actor-init-query';
import type { ICompiled } from './compileConfig';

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
    return require(folder ?? require.resolve(name, { paths: [...folders] }));
  };
  const module = {} as { exports(): ActorInitQueryBase };
  compileFunction(code, ['module', 'require'])(module, load);
  return module.exports();
}
