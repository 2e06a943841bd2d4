import { statSync } from 'node:fs';

/** Changes whenever the file does. The time of change is part of it, since package managers fix that of modification. */
export function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'missing';
}
