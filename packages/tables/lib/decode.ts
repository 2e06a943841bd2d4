import { Buffer, isUtf8 } from 'node:buffer';
import type { Messages } from './Messages';
import { lineAt, quoted } from './Messages';

const SAVE = 'Save it as CSV in UTF-8.';

/** The first bytes of the files that people take for tables, in hexadecimal. */
const SIGNATURES: [start: RegExp, kind: string][] = [
  [/^504b0304/u, "a spreadsheet's own file, such as .xlsx or .ods, or a ZIP archive"],
  [/^d0cf11e0/u, "a spreadsheet's own file (.xls)"],
  [/^1f8b/u, 'compressed with gzip'],
  [/^255044462d/u, 'a PDF document'],
  [/^(?:fffe0000|0000feff)/u, 'in UTF-32'],
];

/** The text of a file in UTF-8, UTF-16 or windows-1252. */
export function decode(bytes: Uint8Array, messages: Messages): string {
  const start = Buffer.from(bytes.subarray(0, 8)).toString('hex');
  const [, kind] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  if (kind) {
    throw messages.error(`is ${kind}. ${SAVE}`);
  }
  // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
  const encoding = /^(?:fffe|..00)/u.test(start) ? 'utf-16le' : /^(?:feff|00)/u.test(start) ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0')) {
    throw messages.error(
      `has a zero byte, so the file is not text in a known encoding. ${SAVE}`,
      lineAt(text, text.indexOf('\0')),
    );
  }
  if (encoding === 'utf-8' ? isUtf8(bytes) : !text.includes('\uFFFD')) {
    return text;
  }
  // Any well-formed character beyond ASCII shows that the file is meant as Unicode, and is damaged or mixed.
  if (encoding !== 'utf-8' || start.startsWith('efbbbf') || /[^\0-\u007F\uFFFD]/u.test(text)) {
    throw messages.error(
      `is not ${encoding.toUpperCase()}, unlike the rest. ${SAVE}`,
      lineAt(text, text.indexOf('\uFFFD')),
    );
  }
  return fromWindows1252(bytes, messages);
}

/** Nothing in a file tells one old encoding from another, so the user is shown a word to judge by. */
function fromWindows1252(bytes: Uint8Array, messages: Messages): string {
  // Without `stream`, some releases of Node.js read this as ISO 8859-1, and lose the euro sign.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  const undefinedAt = text.search(/[\u0080-\u009F]/u);
  if (undefinedAt >= 0) {
    throw messages.error(`is neither UTF-8 nor windows-1252. ${SAVE}`, lineAt(text, undefinedAt));
  }
  const { 0: word, index } = /[a-z]{0,20}[^\0-\u007F][^\s,;|"]*/iu.exec(text)!;
  messages.notify(
    `is not UTF-8, so the file is read as windows-1252. If ${quoted(word)} is misspelt, save it as UTF-8.`,
    lineAt(text, index),
  );
  return text;
}
