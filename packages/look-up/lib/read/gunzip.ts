import type { ILookUpOptions } from '@mapless/model';
import { sizeError } from '../http/responses';

export function isGzip(body: Uint8Array): boolean {
  return body[0] === 0x1f && body[1] === 0x8b;
}

/** Inflates a file, within the limit on a document's size. After a fault, it ends with the part before. */
export async function* gunzip(
  chunks: AsyncIterator<Uint8Array>,
  options: ILookUpOptions,
  onDamage: (problem: string) => void,
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let failure: unknown;
  // One chunk at a time, since in Node.js a pipe would queue thousands.
  async function feed(): Promise<void> {
    const next = (): Promise<Uint8Array | undefined> =>
      chunks.next().then(
        ({ value }) => value,
        error => void (failure = error),
      );
    for (let chunk = await next(); chunk; chunk = await next()) {
      await writer.write(chunk as never);
    }
    await writer.close();
  }
  // The reader hears of whatever goes wrong in there.
  feed().catch(() => undefined);
  const read = (): Promise<Uint8Array | undefined> =>
    reader.read().then(
      ({ value }) => value,
      () => void onDamage('The gzip file is damaged or cut short'),
    );
  try {
    for (let size = 0, chunk = await read(); chunk; chunk = await read()) {
      if ((size += chunk.length) > options.maxDocumentBytes) {
        throw sizeError(options);
      }
      yield chunk;
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
  if (failure) {
    throw failure;
  }
}
