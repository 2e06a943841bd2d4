export const NAME = 'mapless';

export const INTRODUCTION = `Answers a SPARQL query over Linked Data by following links while the query runs.
It starts at the seeds: the URLs given before the query, or else the IRIs in the query.`;

/** What the help ends with. */
export function epilogue(name: string, subcommands: Record<string, { summary: string }>): string {
  const lines = Object.entries(subcommands).map(([word, { summary }]) => `  ${name} ${word}  ${summary}\n`);
  return `${lines.length > 0 ? `\nCommands, each with its own --help:\n${lines.join('')}` : ''}${examples(name)}`;
}

const examples = (name: string): string => `
Examples:
  Start at the IRI in the query, and follow the triples that match its patterns:
    ${name} 'PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
      SELECT * { <http://nomisma.org/id/athens> skos:broader+ ?region }'

  Start at a container, stay on its site, and write CSV:
    ${name} https://example.org/data/ --within https://example.org/ -f query.rq -t csv

  Read two documents and an endpoint, and follow nothing:
    ${name} https://example.org/a https://example.org/b sparql@https://example.org/sparql \\
      --follow none -f query.rq

  Take what ten seconds bring, and record what was left out:
    ${name} -f query.rq --timeout 10 --report report.json

  See the seeds and the plan, without a request:
    ${name} -f query.rq --explain

Exit status:
  0  answered, even if some linked documents failed
  1  failed: every seed failed, or --strict met a failure
  2  wrong usage or query syntax
  3  a bound cut the walk short; the rows are those of the documents reached`;
