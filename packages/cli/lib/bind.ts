import { UsageError, WELL_KNOWN_PREFIXES } from '@mapless/model';
import { prologueOf } from '@mapless/model/internal';
import { termOfArgument } from '@mapless/parameters/internal';

type Term = ReturnType<typeof termOfArgument>;

/** The parameters of `--bind`. A value is read as the query would read it, with its prefixes and its base. */
export function parametersOf(assignments: readonly string[], query: string, baseIRI?: string): Record<string, Term> {
  const { prefixes, base } = prologueOf(query, baseIRI);
  const prologue = { prefixes: new Map([...WELL_KNOWN_PREFIXES, ...prefixes]), base };
  const parameters = new Map<string, Term>();
  for (const assignment of assignments) {
    const [, name, text] = /^[?$]?([^=\s]+)=(.*)$/su.exec(assignment) ?? [];
    if (name === undefined) {
      throw new UsageError(`--bind takes NAME=VALUE, not ${JSON.stringify(assignment)}.`);
    }
    if (parameters.has(name)) {
      throw new UsageError(`--bind gives ?${name} two values. For several, use --values with a table.`);
    }
    parameters.set(name, termOfArgument(text, prologue));
  }
  return Object.fromEntries(parameters);
}
