import { messageOf, optionError } from '@mapless/model';

const RECORD = 'Record one with --contributions --report FILE.';

/** @param report A run report as JSON, or the name of a file that holds one. */
export function readContributions(report: string | undefined): Map<string, number> {
  if (report === undefined) {
    throw optionError('oracle', `must give the report of an earlier run for the order oracle. ${RECORD}`);
  }
  const isJson = report.startsWith('{');
  const name = isJson ? 'the given JSON' : report;
  let contributions: unknown;
  try {
    contributions = JSON.parse(isJson ? report : readFile(report))?.contributions;
  } catch (cause) {
    throw optionError('oracle', `cannot read ${name}: ${messageOf(cause)}.`);
  }
  const counts = typeof contributions === 'object' && contributions !== null && Object.entries(contributions);
  if (!counts || !counts.every(([, count]) => typeof count === 'number')) {
    throw optionError('oracle', `needs a report with contributions, which ${name} is not. ${RECORD}`);
  }
  return new Map(counts);
}

function readFile(file: string): string {
  // Not imported, so that this actor loads in a browser too.
  const files = globalThis.process?.getBuiltinModule?.('node:fs');
  if (!files) {
    throw new Error('there are no files here, so give the report as JSON');
  }
  return new TextDecoder().decode(files.readFileSync(file));
}
