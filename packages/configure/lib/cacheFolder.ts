import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

/** A file in the user's cache folder. */
export function cacheFile(...names: string[]): string {
  return path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'mapless', ...names);
}

/** Writes a file whole or not at all. */
export function keep(file: string, content: string | Uint8Array): void {
  try {
    // What is kept is code that will be run, so nobody else may write there.
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, content, { mode: 0o600 });
    renameSync(draft, file);
  } catch {
    // With a read-only home everything works all the same, and only starts more slowly.
  }
}
