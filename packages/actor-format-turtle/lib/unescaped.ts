const ESCAPED: Partial<Record<string, string>> = {
  t: '\t',
  b: '\b',
  n: '\n',
  r: '\r',
  f: '\f',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

/** How many parts are gathered before they are joined. A list of all of them would take many times the text's memory. */
const MAX_PARTS = 2 ** 12;

/** The text that a string or an IRI stands for. Nothing if an escape is illegal. Two `\u` can make one character. */
export function unescaped(text: string): string | undefined {
  let result = '';
  const parts: string[] = [];
  let copied = 0;
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', copied)) {
    const sign = text[at + 1];
    const digits = sign === 'u' ? 4 : sign === 'U' ? 8 : 0;
    const character = digits > 0 ? characterOf(text.slice(at + 2, at + 2 + digits), digits) : ESCAPED[sign];
    if (character === undefined) {
      return undefined;
    }
    if (parts.push(text.slice(copied, at), character) >= MAX_PARTS) {
      result += parts.splice(0).join('');
    }
    copied = at + 2 + digits;
  }
  parts.push(text.slice(copied));
  return result + parts.join('');
}

function characterOf(hex: string, digits: number): string | undefined {
  const code = hex.length === digits && /^[\da-f]+$/iu.test(hex) ? Number.parseInt(hex, 16) : Infinity;
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
