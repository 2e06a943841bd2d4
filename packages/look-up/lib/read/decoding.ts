import type { IHttpResponse } from '@mapless/model';
import { lineAt } from './texts';

const UTF8 = new TextDecoder();
const REPLACEMENT = '\uFFFD';
const IN_HEADER = /;\s*charset\s*=\s*["']?([\w:.-]+)/iu;
const IN_TEXT = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w:.-]+)|<meta\s[^>]*charset\s*=\s*["']?([\w:.-]+)/iu;

export interface IDecoded {
  text: string;
  encoding: string;
  /** Bytes were replaced. */
  problem?: string;
  /** The encoding was guessed. */
  doubt?: string;
}

export function textOf(response: Pick<IHttpResponse, 'body' | 'headers'>): string {
  return decode(response).text;
}

/**
 * The text of a body: by its first bytes, else by the header, else by the document's own declaration, else UTF-8.
 * @param start How the document begins, if this is a later piece of it.
 */
export function decode({ body, headers }: Pick<IHttpResponse, 'body' | 'headers'>, start?: string): IDecoded {
  const wide = start === undefined && utf16Of(body);
  if (wide) {
    return decodeAs(wide, body);
  }
  const text = UTF8.decode(body);
  if (start === undefined && body[0] === 0xef && body[1] === 0xbb && body[2] === 0xbf) {
    return decodeAs('utf-8', body);
  }
  const isUtf8 = !text.includes(REPLACEMENT);
  const contentType = headers['content-type'] ?? '';
  const inHeader = encodingOf(IN_HEADER.exec(contentType)?.[1]);
  // Servers say ISO-8859-1 by default, and real text in it is hardly ever valid UTF-8.
  if (isUtf8 && (!inHeader || inHeader === 'windows-1252')) {
    return { text, encoding: 'utf-8' };
  }
  const declaration = IN_TEXT.exec((start ?? text).slice(0, 1024));
  // UTF-8 with a few bad bytes still has good characters beyond ASCII. A legacy encoding has none.
  const guess = /[^\p{ASCII}\uFFFD]/u.test(text) || isValid('utf-8', body) ? 'utf-8' : 'windows-1252';
  const declared = inHeader ?? encodingOf(declaration?.[1] ?? declaration?.[2]);
  const isGuess = declared === undefined && guess !== 'utf-8';
  return {
    ...decodeAs(declared ?? guess, body),
    doubt: isGuess ? `It is not UTF-8, and was read as ${guess}` : undefined,
  };
}

function decodeAs(encoding: string, body: Uint8Array): IDecoded {
  // Outside a stream, some versions of Node.js take windows-1252 for ISO-8859-1.
  const decoder = new TextDecoder(encoding);
  const text = decoder.decode(body, { stream: true }) + decoder.decode();
  return { text, encoding, problem: replacementIn(text, encoding, body, 0) };
}

/** @param lines How many come before this text. */
export function replacementIn(text: string, encoding: string, body: Uint8Array, lines: number): string | undefined {
  const first = text.indexOf(REPLACEMENT);
  return first < 0 || isValid(encoding, body)
    ? undefined
    : `Bytes that are not ${encoding} were replaced, first on line ${lines + lineAt(text, first)}`;
}

/** Without a byte-order mark, UTF-16 shows in the zero halves of the first characters, which are ASCII. */
export function utf16Of(bytes: Uint8Array): string | undefined {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[1] === 0 && bytes[3] === 0 && bytes[0] && bytes[2])) {
    return 'utf-16le';
  }
  const isBig = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[2] === 0 && bytes[1] && bytes[3]);
  return isBig ? 'utf-16be' : undefined;
}

/** The standard name for a label. Nothing for UTF-8, which is tried anyway, or UTF-16, which the bytes would show. */
function encodingOf(label?: string): string | undefined {
  try {
    const encoding = label && !/^utf/iu.test(label) ? new TextDecoder(label).encoding : undefined;
    return encoding?.startsWith('utf') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function isValid(encoding: string, bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
