import { existsSync } from 'node:fs';
import * as path from 'node:path';

/** The folder of data that is not part of the repository. A relative setting starts at the repository's root. */
const SHARED = path.resolve(__dirname, '../..', process.env.MAPLESS_SHARED || '../shared');

/** The location of a shared file or folder, or `undefined` when it is missing. */
export function sharedPath(name: string): string | undefined {
  const location = path.join(SHARED, name);
  return existsSync(location) ? location : undefined;
}

/** Tells a user which shared file is missing, and how to supply it. */
export function missingShared(name: string): string {
  return `${path.join(SHARED, name)} is missing; set MAPLESS_SHARED to the folder that holds ${name}`;
}
