/** What was meant to be a URL, fit for a message: without `user:password@`, however malformed the rest is. */
export function withoutCredentials(url: string): string {
  return url.replace(/^([^/]*\/\/)?.*@/su, '$1');
}

/** Any text, without the `user:password@` of the HTTP URLs in it. */
export function redacted(text: string): string {
  return text.replaceAll(/(https?:\/\/)[^\s/?#<>"]*@/giu, '$1');
}

/** Text from a document, with everything escaped that a terminal would act on: control codes and bidi overrides. */
export function printable(text: string): string {
  return text.replaceAll(
    /[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu,
    sign =>
      ({ '\n': '\\n', '\r': '\\r', '\t': '\\t' })[sign] ?? `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A moment in the canonical form of `xsd:dateTime`. */
export function lexicalDateTime(date: Date): string {
  // JavaScript pads a year outside 0 to 9999 to six digits, and gives a whole second three places.
  return date
    .toISOString()
    .replace(/^(?:\+|(-))0{0,2}/u, '$1')
    .replace(/\.?0*Z$/u, 'Z');
}
