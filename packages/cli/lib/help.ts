export const NAME = 'mapless';

export const INTRODUCTION = `Answers a SPARQL query over Linked Data by following links while it runs. It
starts at the seeds, which are URLs, files or folders, or at the query's IRIs.`;

/** The options of the short help, with their few words. */
export const COMMON: Record<string, string> = {
  '--query': 'the query, if it is not the last argument',
  '--file': 'read the query from a file; - is standard input',
  '--bind': 'give a variable a value; repeatable',
  '--values': 'join the query with a table, such as a CSV file',
  '--output-type': 'table, json, csv, tsv, xml, turtle, a media type',
  '--base-iri': 'the base for relative IRIs in the query',
  '--watch': 'stay open, and tell each change of the answer',
  '--report': 'write the run report as JSON',
  '--explain': 'show the seeds, link rules and plan, and stop',
  '--write': 'carry out an update; --dry-run only shows it',
  '--idp': 'log in to Solid, through the browser',
  '--why': 'explain the answer, as an empty one does unasked',
  '--quiet': 'no progress, hints or warnings',
  '--focus': 'request only what the query has a demand for',
  '--follow': 'link rules; +see-also,-paging changes the default',
  '--within': 'request nothing outside this prefix; repeatable',
  '--exclude': 'request nothing under this prefix; repeatable',
  '--max-documents': 'stop after this many documents',
  '--timeout': 'stop the walk, and answer from what has arrived',
  '--strict': 'fail the query at the first failed document',
  '--priority': 'the link order, or ./FILE',
};

/** What the help ends with. */
export function epilogue(name: string, subcommands: Record<string, { summary: string }>, isShort: boolean): string {
  const lines = Object.entries(subcommands).map(([word, { summary }]) => `  ${name} ${word.padEnd(8)} ${summary}\n`);
  return `\nCommands, each with its own --help:\n${lines.join('')}${examples(name)}${isShort ? '' : moreExamples(name)}\n${STATUS}`;
}

const examples = (name: string): string => `
Examples:
  ${name} --focus 'SELECT * {
    <http://nomisma.org/id/athens> skos:broader+ ?region }'
  ${name} mine.ttl https://example.org/data/ -f query.rq -t csv
`;

const moreExamples = (name: string): string => `
  Read two documents and an endpoint, and follow nothing:
    ${name} https://example.org/a https://example.org/b sparql@https://example.org/sparql \\
      --follow none -f query.rq

  Take what ten seconds bring, and record what was left out:
    ${name} -f query.rq --timeout 10 --report report.json
`;

const STATUS = `Exit status: 0 answered, even if some documents failed; 1 failed; 2 wrong usage
or query syntax; 3 a bound cut the answer short.`;
