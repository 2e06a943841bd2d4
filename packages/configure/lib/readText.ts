import { readFileSync } from 'node:fs';
import { messageOf, UsageError } from '@mapless/model';

/**
 * @param file A path, or `-` for standard input.
 * @param role What to call the file in an error.
 */
export function readBytes(file: string, role: string): Buffer {
  try {
    return readFileSync(file === '-' ? 0 : file);
  } catch (cause) {
    const missing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UsageError(`Cannot read the ${role} ${file}: ${missing ? 'there is no such file' : messageOf(cause)}.`, {
      cause,
    });
  }
}

/** The text of a file that a person has saved: UTF-8, or UTF-16 as Windows editors write it. */
export function readText(file: string, role: string): string {
  const bytes = readBytes(file, role);
  // Without a byte-order mark, UTF-16 shows in the zero half of the first character, which is ASCII in these files.
  const [first, second] = bytes;
  const littleEndian = second === 0 || (first === 0xff && second === 0xfe);
  const bigEndian = first === 0 || (first === 0xfe && second === 0xff);
  const encoding = littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const line = new TextDecoder(encoding).decode(bytes).split('\uFFFD')[0].split('\n').length;
    throw new UsageError(`Line ${line} of the ${role} ${file} is not ${encoding.toUpperCase()}. Save it as UTF-8.`, {
      cause,
    });
  }
}
