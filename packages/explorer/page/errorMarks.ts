import type { Diagnostic } from '@codemirror/lint';
import { linter } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';
import { StateEffect, StateField } from '@codemirror/state';
import { Prefixes } from './Prefixes';
import { reworded } from './wording';

const DELAY_MS = 400;
const START = /^Error in the query(?: at line (\d+), column (\d+))?: /u;
const FIRST_KEYWORD = /^[^#\n]*?\b(SELECT|ASK|CONSTRUCT|DESCRIBE|INSERT|DELETE|LOAD|CLEAR|DROP|CREATE)\s/dimu;

/** Hands the editor the error that a run of its text has ended in. */
export const runFailed = StateEffect.define<string>();

/** Some errors, such as an unknown function, show only when the query is run. They stay marked until the next edit. */
const errorOfRun = StateField.define<string>({
  create: () => '',
  update: (error, { docChanged, effects }) =>
    effects.find(effect => effect.is(runFailed) && START.test(effect.value))?.value ?? (docChanged ? '' : error),
});

/** Underlines an error while the user types. The parser is large, so it is loaded after the page shows. */
export function errorMarks(baseIRI: string): Extension {
  const marks = linter(
    async ({ state }) => {
      const { syntaxErrorOf } = await import('./syntaxErrorOf');
      const error = syntaxErrorOf(state.doc.toString(), baseIRI) ?? state.field(errorOfRun);
      const range = error && (placeIn(error, state.doc) ?? guessedPlace(error, state.doc.toString()));
      return range ? [{ ...range, severity: 'error', message: messageOf(error) }] : [];
    },
    {
      delay: DELAY_MS,
      needsRefresh: ({ startState, state }) => startState.field(errorOfRun) !== state.field(errorOfRun),
    },
  );
  return [errorOfRun, marks];
}

type Range = Pick<Diagnostic, 'from' | 'to'>;

function placeIn(error: string, doc: Text): Range | undefined {
  const [, line, column] = START.exec(error) ?? [];
  if (!line || Number(line) > doc.lines) {
    return undefined;
  }
  const { from: start, text } = doc.line(Number(line));
  // The end of the query has no character of its own, so the last one is marked.
  const offset = Math.max(0, Math.min(Number(column), text.length) - 1);
  const length = /^(?:<[^\s>]*>|[\p{L}\d_?$:-]+|.?)/u.exec(text.slice(offset))![0].length;
  return { from: start + offset, to: start + offset + length };
}

/** The IRI that the error names, or else the keyword that starts the query. A query that is not begun gets no mark. */
function guessedPlace(error: string, query: string): Range | undefined {
  const [written, iri] = /<([^\s<>]+)>/u.exec(error) ?? [];
  const name = iri && [written, new Prefixes(query).nameOf(iri)].find(text => text && query.includes(text));
  if (name) {
    return { from: query.indexOf(name), to: query.indexOf(name) + name.length };
  }
  const keyword = FIRST_KEYWORD.exec(query)?.indices![1];
  return keyword && { from: keyword[0], to: keyword[1] };
}

/** The error without its place and its excerpt, which the mark shows. */
function messageOf(error: string): string {
  const lines = reworded(error).replace(START, '').split('\n');
  const text = lines.filter(line => !line.startsWith('  ')).join(' ');
  return text[0].toUpperCase() + text.slice(1);
}
