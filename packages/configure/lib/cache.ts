import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { cacheFile, keep } from './cacheFolder';
import type * as Compiler from './compileConfig';
import { projectsAround } from './locations';
import { stampOf } from './stamps';

/** Compiles a configuration, unless the user's cache folder has it and nothing that went into it has changed. */
export async function compiledOnce(file: string, folders: readonly string[]): Promise<Compiler.ICompiled> {
  const key = createHash('sha256')
    .update(JSON.stringify([file, projectsAround(folders)]))
    .digest('hex');
  const entry = cacheFile('engines', `${key}.json`);
  const kept = read(entry);
  if (kept) {
    return kept;
  }
  // By the package's name, which keeps Components.js out of the command's bundle.
  const { compileConfig } = (await import('@mapless/configure/internal/compileConfig')) as typeof Compiler;
  const compiled = await compileConfig(file, folders);
  keep(entry, JSON.stringify(compiled));
  return compiled;
}

function read(entry: string): Compiler.ICompiled | undefined {
  try {
    const kept = JSON.parse(readFileSync(entry, 'utf8')) as Compiler.ICompiled;
    return Object.entries(kept.inputs).every(([input, stamp]) => stampOf(input) === stamp) ? kept : undefined;
  } catch {
    // A missing or damaged entry is made anew.
    return undefined;
  }
}
