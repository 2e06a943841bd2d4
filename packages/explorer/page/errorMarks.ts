import type { Diagnostic } from '@codemirror/lint';
import { linter } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';

const DELAY_MS = 400;

/** Underlines a syntax error while the user types. The parser is large, so it is loaded after the page shows. */
export function errorMarks(baseIRI: string): Extension {
  return linter(
    async ({ state: { doc } }) => {
      const { syntaxErrorOf } = await import('./syntaxErrorOf');
      return marksOf(syntaxErrorOf(doc.toString(), baseIRI) ?? '', doc);
    },
    { delay: DELAY_MS },
  );
}

function marksOf(error: string, doc: Text): Diagnostic[] {
  // Two lines of excerpt stand between the problem and its mend.
  const [, line, column, problem, mend] = /^.*? at line (\d+), column (\d+): (.*)\n.*\n.*\n?(.*)/u.exec(error) ?? [];
  if (!line || Number(line) > doc.lines) {
    return [];
  }
  const { from: start, text } = doc.line(Number(line));
  // The end of the query has no character of its own, so the last one is marked.
  const offset = Math.max(0, Math.min(Number(column), text.length) - 1);
  const length = /^(?:<[^\s>]*>|[\p{L}\d_?$:-]+|.?)/u.exec(text.slice(offset))![0].length;
  const message = `${problem[0].toUpperCase()}${problem.slice(1)} ${mend}`.trimEnd();
  return [{ from: start + offset, to: start + offset + length, severity: 'error', message }];
}
