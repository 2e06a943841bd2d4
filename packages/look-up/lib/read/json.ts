import type { IReadTask } from '@mapless/model';
import { DepthError, MAX_JSON_DEPTH } from './limits';
import { lineAt, PIECE_LENGTH } from './texts';

/** Of a string, only the opening mark. A pattern for the whole of it would overflow the stack on millions of escapes. */
const TOKEN = /[ \t\r\n]*([[\]{}:,"]|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)/uy;
/** The text up to the end of the next escape, or up to the closing mark. */
// eslint-disable-next-line no-control-regex -- JSON forbids control codes in strings.
const STRETCH = /[^"\\\0-\x1F]*(?:(")|\\(?:["\\/bfnrt]|u[\da-fA-F]{4}))/y;

interface IOpen {
  /** The brackets that close this and everything around it. */
  closers: string;
  /** An array, or an object that has its `@id`. Members that are still to come cannot change what the others say. */
  settled: boolean;
}

/** The position after the JSON string that starts at `start`. Nothing if the string is malformed. */
export function endOfJsonString(text: string, start: number): number | undefined {
  STRETCH.lastIndex = start + 1;
  for (let found = STRETCH.exec(text); found; found = STRETCH.exec(text)) {
    if (found[1]) {
      return STRETCH.lastIndex;
    }
  }
  return undefined;
}

/**
 * Finds the first syntax error, whose place `JSON.parse` does not always give. Throws for a text that nests too deeply.
 * `json` is the text, or after an error the part before it, closed.
 */
export async function checkJson({
  text,
  pause,
}: Pick<IReadTask, 'text' | 'pause'>): Promise<{ json: string; error?: Error }> {
  const open: IOpen[] = [];
  let expected: 'value' | 'key' | ':' | 'more' = 'value';
  let previous = '';
  let position = 0;
  let cut = { position: 0, closers: '' };
  for (let pauseAt = PIECE_LENGTH; ; position = TOKEN.lastIndex) {
    if (position > pauseAt) {
      pauseAt = position + PIECE_LENGTH;
      await pause();
    }
    // Another document may have used the expression meanwhile.
    TOKEN.lastIndex = position;
    let token = TOKEN.exec(text)?.[1];
    if (token === '"') {
      const end = endOfJsonString(text, TOKEN.lastIndex - 1);
      token = end === undefined ? undefined : text.slice(TOKEN.lastIndex - 1, end);
      TOKEN.lastIndex = end ?? 0;
    }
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
