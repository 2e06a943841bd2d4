import type { IParseTask } from '../tasks';
import { DepthError, lineAt, PIECE } from '../tasks';

/** Values are read by recursion. */
export const MAX_JSON_DEPTH = 128;

const TOKEN =
  // eslint-disable-next-line no-control-regex -- JSON forbids control codes in strings.
  /[ \t\r\n]*([[\]{}:,]|"[^"\\\0-\x1F]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1F]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)/uy;

interface IOpen {
  /** The brackets that close this and everything around it. */
  closers: string;
  /** An array, or an object that has its `@id`. Members that are still to come cannot change what the others say. */
  settled: boolean;
}

/**
 * Finds the first syntax error, whose place `JSON.parse` does not always give. Throws for a text that nests too deeply.
 * `json` is the text, or after an error the part before it, closed.
 */
export async function checkJson({
  text,
  rest,
}: Pick<IParseTask, 'text' | 'rest'>): Promise<{ json: string; error?: Error }> {
  const open: IOpen[] = [];
  let expected: 'value' | 'key' | ':' | 'more' = 'value';
  let previous = '';
  let position = 0;
  let cut = { position: 0, closers: '' };
  for (let restAt = PIECE; ; position = TOKEN.lastIndex) {
    if (position > restAt) {
      restAt = position + PIECE;
      await rest();
    }
    // Another document may have used the expression meanwhile.
    TOKEN.lastIndex = position;
    const token = TOKEN.exec(text)?.[1];
    const inner = open.at(-1);
    if (token === undefined) {
      break;
    } else if (token === inner?.closers[0] && (expected === 'more' || previous === '[' || previous === '{')) {
      open.pop();
      expected = 'more';
    } else if (token === ',' && expected === 'more' && inner) {
      expected = inner.closers[0] === '}' ? 'key' : 'value';
    } else if (token === ':' && expected === ':') {
      expected = 'value';
    } else if (token[0] === '"' && expected === 'key') {
      inner!.settled ||= token === '"@id"' || token === '"id"';
      expected = ':';
    } else if (expected !== 'value' || ']}:,'.includes(token)) {
      break;
    } else if (token === '[' || token === '{') {
      if (
        open.push({ closers: (token === '[' ? ']' : '}') + (inner?.closers ?? ''), settled: token === '[' }) >
        MAX_JSON_DEPTH
      ) {
        throw new DepthError(MAX_JSON_DEPTH);
      }
      expected = token === '{' ? 'key' : 'value';
    } else {
      expected = 'more';
    }
    previous = token;
    // A number at the end of the text may have lost digits.
    if (
      expected === 'more' &&
      (open.at(-1)?.settled ?? true) &&
      !(TOKEN.lastIndex === text.length && /\d$/u.test(token))
    ) {
      cut = { position: TOKEN.lastIndex, closers: open.at(-1)?.closers ?? '' };
    }
  }
  const left = text.slice(position).trimStart();
  if (open.length === 0 && expected === 'more' && left === '') {
    return { json: text };
  }
  const found = left ? JSON.stringify(left.slice(0, 20).split(/\s/u, 1)[0]) : 'end';
  return {
    json: text.slice(0, cut.position) + cut.closers,
    error: new Error(`Invalid JSON on line ${lineAt(text, text.length - left.length)}: unexpected ${found}`),
  };
}
