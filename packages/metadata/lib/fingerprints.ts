// A fingerprint is written as its six bytes in base64url, most significant first: eight characters.
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const CODES = Uint8Array.from(DIGITS, digit => digit.charCodeAt(0));
const VALUES = Uint8Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));
const WIDTH = 8;
const HALF = 2 ** 24;

export function pack(fingerprints: readonly number[]): string {
  let text = '';
  for (const fingerprint of fingerprints) {
    const high = (fingerprint / HALF) | 0;
    const low = fingerprint - high * HALF;
    text += String.fromCharCode(
      CODES[high >> 18],
      CODES[(high >> 12) & 63],
      CODES[(high >> 6) & 63],
      CODES[high & 63],
      CODES[low >> 18],
      CODES[(low >> 12) & 63],
      CODES[(low >> 6) & 63],
      CODES[low & 63],
    );
  }
  return text;
}

export function isPacked(text: unknown): text is string {
  return typeof text === 'string' && text.length % WIDTH === 0 && /^[\w-]*$/u.test(text);
}

export function unpack(text: string): number[] {
  const fingerprints: number[] = [];
  for (let start = 0; start < text.length; start += WIDTH) {
    let fingerprint = 0;
    for (let at = start; at < start + WIDTH; at++) {
      fingerprint = fingerprint * 64 + VALUES[text.charCodeAt(at)];
    }
    fingerprints.push(fingerprint);
  }
  return fingerprints;
}
