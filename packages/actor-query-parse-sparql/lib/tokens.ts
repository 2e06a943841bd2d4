const TOKEN =
  /<[^\s<>]*>|("""|''')(?:[^\\]|\\.)*?\1|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#[^\n\r]*|[?$]?[\p{L}\p{N}_:][\p{L}\p{N}_:-]*|\S/gsu;

export interface IToken {
  text: string;
  offset: number;
}

/** What is wrong with a query, where, and how to mend it. */
export interface IProblem {
  offset?: number;
  what: string;
  mend?: string;
}

/** The words, IRIs, strings and signs of a query, to find the place of an error that the parser gives none for. */
export function tokensOf(query: string): IToken[] {
  return [...query.matchAll(TOKEN)]
    .filter(([text]) => !text.startsWith('#'))
    .map(match => ({ text: match[0], offset: match.index }));
}
