import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import path from 'node:path';

const QUERY_EXTENSIONS = new Set(['', '.rq', '.sparql']);
/** Comments and declarations, and then the keyword of a query. */
const QUERY_START =
  /^(?:\s|#.*[\r\n]|(?:PREFIX|BASE)[^<]*<[^>]*>|VERSION.*[\r\n])*(?:SELECT|ASK|CONSTRUCT|DESCRIBE)\b(?!:)/iu;
const START_BYTES = 2 ** 16;

/** Tells a seed from a query file. Data can be in any format, so it is the query that is known, by its name or its text. */
export function isSeed(argument: string): boolean {
  if (argument.includes('://') || !existsSync(argument)) {
    return argument.includes('://');
  }
  const stats = statSync(argument);
  const hasQueryName = QUERY_EXTENSIONS.has(path.extname(argument).toLowerCase());
  return stats.isDirectory() || (!hasQueryName && !(stats.isFile() && QUERY_START.test(startOf(argument))));
}

function startOf(file: string): string {
  const descriptor = openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(START_BYTES);
    return bytes.toString('utf8', 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}
