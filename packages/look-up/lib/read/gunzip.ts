import type { ILookUpOptions } from '@mapless/model';
import { sizeError } from '../http/responses';

export function isGzip(body: Uint8Array): boolean {
  return body[0] === 0x1f && body[1] === 0x8b;
}

/** zlib passes over the zeros with which some tools pad a file. From Node.js 24 on, `DecompressionStream` refuses them. */
function inflater(): Pick<TransformStream<Uint8Array, Uint8Array>, 'readable' | 'writable'> {
  if (!globalThis.process?.getBuiltinModule) {
    return new DecompressionStream('gzip') as never;
  }
  const { Duplex } = process.getBuiltinModule('node:stream');
  const { createGunzip } = process.getBuiltinModule('node:zlib');
  return Duplex.toWeb(createGunzip()) as never;
}

/** Inflates a file, within the limit on a document's size. After a fault, it ends with the part before. */
export async function* gunzip(
  chunks: AsyncIterator<Uint8Array>,
  options: ILookUpOptions,
  onDamage: (problem: string) => void,
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = inflater();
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
      await writer.write(chunk);
    }
    await writer.close();
  }
  // Whatever goes wrong while feeding also fails the next read.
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
