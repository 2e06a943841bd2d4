import { messageOf, UsageError } from '@mapless/model';
import { brokenRule } from './brokenRules';
import type { IProblem } from './tokens';
import { tokensOf } from './tokens';

interface IComplaint {
  token: { image: string; startOffset: number };
  message: string;
}

/** What users call the tokens of the grammar. Any other is a keyword or a sign. */
const TOKEN_WORDS: [RegExp, string][] = [
  [/^Var\d/u, 'a variable'],
  [/^(?:IriRef|PName)/u, 'an IRI'],
  [/^(?:StringLiteral|Integer|Decimal|Double|True|False)/iu, 'a literal'],
  [/^(?:BlankNodeLabel|Anon)/u, 'a blank node'],
];

const NO_VARIABLES =
  'INSERT DATA and DELETE DATA take no variables. Use INSERT { … } WHERE { … } or DELETE WHERE { … }.';

const MAX_EXPECTED = 6;
const MAX_LINE = 100;

export class GrammarError extends Error {
  public constructor(public readonly problem: IProblem) {
    super(problem.what);
  }
}

/** Carries the place of the parser's complaint to `explained`. */
export function throwGrammarError([{ token, message }]: IComplaint[]): never {
  const atEnd = Number.isNaN(token.startOffset) || token.image === '';
  const mend = expectation(message);
  // The grammar has one rule for the triples of a pattern and for those of data, which it keeps variables out of.
  const isInData = /^[?$]./u.test(token.image) && mend.startsWith('Expected a variable');
  throw new GrammarError({
    offset: atEnd ? Infinity : token.startOffset,
    what: atEnd ? 'the query ends too early' : `unexpected ${JSON.stringify(token.image)}`,
    mend: isInData ? NO_VARIABLES : mend,
  });
}

function expectation(message: string): string {
  if (message.startsWith('Redundant input')) {
    return 'The query is whole before this. Remove the rest, or look for a "}" too many.';
  }
  const wanted = message.split(/but found/u)[0];
  const tokens = [...wanted.matchAll(/--> (.+?) <--|\[(.+?)\](?= ,|>|\n)/gu)].map(match => match[1] ?? match[2]);
  const words = [
    ...new Set(
      tokens.map(
        token =>
          TOKEN_WORDS.find(([pattern]) => pattern.test(token))?.[1] ??
          (/^\w+$/u.test(token) ? token.replace(/Clause$/u, '').toUpperCase() : JSON.stringify(token)),
      ),
    ),
  ];
  if (words.length === 1 && words[0] === '"}"') {
    return 'Expected "}", or a "." between two triple patterns.';
  }
  const shown = words.length > MAX_EXPECTED ? [...words.slice(0, MAX_EXPECTED), 'the like'] : words;
  return `Expected ${new Intl.ListFormat('en', { type: 'disjunction' }).format(shown)}.`;
}

/** The parser's error, as one that gives the line, the column and the mend. */
export function explained(error: unknown, query: string): UsageError {
  const { offset, what, mend } = error instanceof GrammarError ? error.problem : diagnosed(messageOf(error), query);
  const [place, ...excerpt] = offset === undefined || offset < 0 ? [''] : located(query, offset);
  const lines = [`Error in the query${place}: ${what.replace(/\.$/u, '')}.`, ...excerpt, ...(mend ? [mend] : [])];
  return new UsageError(lines.join('\n'), { cause: error });
}

/** The errors that the parser throws with nothing but a text. */
function diagnosed(message: string, query: string): IProblem {
  const lexical = /^unexpected character: ->(.*)<- at offset: (\d+)/su.exec(message);
  if (lexical) {
    const offset = Number(lexical[2]);
    const start = /\w*$/u.exec(query.slice(0, offset))!.index;
    const word = /^\w+/u.exec(query.slice(start))?.[0];
    if (/\w/u.test(lexical[1])) {
      const mend = 'Check the spelling of a keyword. A variable starts with "?", an IRI stands in <…> or has a prefix.';
      return { offset: start, what: `unknown word ${JSON.stringify(word)}`, mend };
    }
    return /["']/u.test(lexical[1])
      ? { offset, what: 'this string is not closed', mend: 'Close it on the same line, and write a backslash as \\\\.' }
      : {
          offset,
          what: `unexpected ${JSON.stringify(lexical[1])}`,
          mend: 'Remove it. Strings take plain quotes, and IRIs no spaces.',
        };
  }
  const prefix = /^Unknown prefix: (.*)$/u.exec(message)?.[1];
  if (prefix !== undefined) {
    return {
      offset: tokensOf(query).find(({ text }) => text.startsWith(`${prefix}:`))?.offset,
      what: `the prefix "${prefix}:" is not declared`,
      mend: `Add before the query: PREFIX ${prefix}: <its namespace>`,
    };
  }
  const relative = /^Cannot resolve relative IRI (.*) because/u.exec(message)?.[1];
  if (relative !== undefined) {
    const mend = 'Write it in full, or give a base with BASE <…> or --base-iri (baseIRI).';
    return { offset: query.indexOf(`<${relative}>`), what: `the IRI <${relative}> is relative`, mend };
  }
  return brokenRule(message, query) ?? { what: message };
}

/** The place in words, the line, and a mark under it. */
function located(query: string, offset: number): string[] {
  const before = query.slice(0, Math.min(offset, query.trimEnd().length)).split(/\r\n?|\n/u);
  const column = before.at(-1)!.length;
  const from = Math.max(0, column - MAX_LINE / 2);
  const lines = query.replaceAll('\t', ' ').split(/\r\n?|\n/u);
  const line = lines[before.length - 1].slice(from, from + MAX_LINE).trimEnd();
  return [` at line ${before.length}, column ${column + 1}`, `  ${line}`, `  ${' '.repeat(column - from)}^`];
}
