import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { checkVersion, FORMAT_VERSION } from '@mapless/metadata';

const MARKER = 'mapless-cache.json';

export function isCache(folder: string): boolean {
  return existsSync(path.join(folder, MARKER));
}

/**
 * Makes a folder a cache, or checks that it is one, and gives its format. The format is in a file of its own, so that
 * the database of a newer format is never opened.
 */
export function prepareFolder(folder: string): number {
  const marker = path.join(folder, MARKER);
  // In this order, since a process that makes the cache at the same time writes the marker first.
  const hasData = existsSync(path.join(folder, 'data.mdb'));
  if (existsSync(marker)) {
    const version = versionIn(readFileSync(marker, 'utf8'));
    checkVersion(version);
    return version as number;
  }
  if (hasData) {
    throw new Error(`it holds a database but no ${MARKER}, so it is damaged or another program's`);
  }
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  markCurrent(folder);
  return FORMAT_VERSION;
}

export function markCurrent(folder: string): void {
  const marker = path.join(folder, MARKER);
  const draft = `${marker}.${process.pid}.${threadId}`;
  writeFileSync(draft, `${JSON.stringify({ version: FORMAT_VERSION })}\n`, { flush: true });
  renameSync(draft, marker);
}

function versionIn(text: string): unknown {
  try {
    return JSON.parse(text).version;
  } catch {
    return undefined;
  }
}
