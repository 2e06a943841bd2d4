/** A parser would take a bare carriage return for a line feed. */
const ENTITIES: Partial<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  "'": '&apos;',
  '"': '&quot;',
  '\r': '&#13;',
};
// eslint-disable-next-line no-control-regex -- XML 1.0 has no way to write these.
const SPECIAL = /["&'<>\r\0-\x08\v\f\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;

/**
 * Text as the content of an XML element. Throws if it has a character that XML lacks.
 * @param refusal Makes that error, from a description of the character and its place.
 */
export function xmlText(text: string, refusal: (what: string) => Error): string {
  if (!SPECIAL.test(text)) {
    return text;
  }
  return text.replaceAll(new RegExp(SPECIAL, 'gu'), sign => {
    if (!ENTITIES[sign]) {
      throw refusal(`the control code in ${JSON.stringify(text.slice(0, 80))}`);
    }
    return ENTITIES[sign];
  });
}
