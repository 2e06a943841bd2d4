import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type * as Compiler from './compileConfig';
import { projectsAround } from './locations';
import { stampOf } from './stamps';

/** Compiles a configuration, unless the user's cache folder has it and nothing that went into it has changed. */
export async function compiledOnce(file: string, folders: readonly string[]): Promise<Compiler.ICompiled> {
  const key = createHash('sha256')
    .update(JSON.stringify([file, projectsAround(folders)]))
    .digest('hex');
  const cache = process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache');
  const entry = path.join(cache, 'mapless', 'engines', `${key}.json`);
  const kept = read(entry);
  if (kept) {
    return kept;
  }
  // By the package's name, which keeps Components.js out of the command's bundle.
  const { compileConfig } = (await import('@mapless/query-sparql/lib/compile/compileConfig')) as typeof Compiler;
  const compiled = await compileConfig(file, folders);
  write(entry, compiled);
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

function write(entry: string, compiled: Compiler.ICompiled): void {
  try {
    // An entry is code that will be run, so nobody else may write there.
    mkdirSync(path.dirname(entry), { recursive: true, mode: 0o700 });
    const draft = `${entry}.${randomUUID()}`;
    writeFileSync(draft, JSON.stringify(compiled), { mode: 0o600 });
    renameSync(draft, entry);
  } catch {
    // With a read-only home the engine works all the same, and is compiled at every start.
  }
}
