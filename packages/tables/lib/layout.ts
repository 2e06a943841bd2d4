// Finds the header of a spreadsheet's file, and with it the delimiter.
import { foldedName } from '@mapless/parameters/internal';
import type { Messages } from './Messages';
import { quoted } from './Messages';
import type { ILayout } from './records';
import { firstCellsOf } from './records';

const DELIMITERS = [',', ';', '\t', '|'];
/** A header is looked for in this many lines with text, and has at most this many characters. */
const MOST_LINES = 30;
const MOST_CHARACTERS = 50_000;

/** Excel's way to name the delimiter. */
const SEP = /^"?sep=(.)"?[\t,; ]*$/iu;

/** A line, read as a header. */
interface ICandidate extends ILayout {
  text: string;
  cells: string[];
  /** How many of its cells have text, and how many name a variable of the query. */
  filled: number;
  named: number;
}

export function layoutOf(text: string, variables: readonly string[], messages: Messages): ILayout {
  const candidates = candidatesIn(text, new Set(variables.map(foldedName)));
  const header = headerAmong(candidates);
  if (!header) {
    throw messages.error('has no header, with the names of variables.');
  }
  const [first] = candidates;
  if (first !== header) {
    messages.notify(
      `is taken as the header. What stands above it is left out, starting with ${quoted(first.text)}.`,
      header.line,
    );
  }
  return header;
}

function candidatesIn(text: string, names: ReadonlySet<string>): ICandidate[] {
  const candidates: ICandidate[] = [];
  let delimiters = DELIMITERS;
  let line = 0;
  for (const { 1: content, index: start } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/gu)) {
    line++;
    if (candidates.length === 0 && SEP.test(content)) {
      delimiters = [SEP.exec(content)![1]];
    } else if (/[^\s,;|"]/u.test(content)) {
      const readings = delimiters.map(delimiter => {
        const cells = firstCellsOf(text.slice(start, start + MOST_CHARACTERS), delimiter);
        const filled = cells.filter(cell => cell.trim() !== '');
        const named = filled.filter(cell => names.has(foldedName(cell))).length;
        const isPadded =
          cells.length > 1 && cells.slice(1).every((cell, at) => cell.startsWith(' ') || cells[at].endsWith(' '));
        return { start, line, delimiter, isPadded, text: content, cells, filled: filled.length, named };
      });
      const [best] = readings.sort((one, other) => other.named - one.named || other.cells.length - one.cells.length);
      if (candidates.push(best) === MOST_LINES) {
        break;
      }
    }
  }
  return candidates;
}

/** The first line that names a variable, unless a later one shows it to be a title that does so by chance. */
function headerAmong(candidates: readonly ICandidate[]): ICandidate | undefined {
  const naming = candidates.filter(({ named }) => named > 0);
  if (naming.length === 0) {
    return candidates.find(({ filled }) => filled > 1) ?? candidates.at(0);
  }
  return naming.reduce((header, later) => {
    const isFuller = later.named > header.named && (later.filled > header.filled || later.named === later.filled);
    return isFuller || (header.filled === 1 && later.filled > 1) ? later : header;
  });
}
