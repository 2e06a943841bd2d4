import type { ILookUpOptions } from '@mapless/model';
import { sizeError } from '../http/responses';

export function isGzip(body: Uint8Array): boolean {
  return body[0] === 0x1f && body[1] === 0x8b;
}

/** Inflates a file, within the limit on a document's size. After a fault, it gives the part before. */
export async function gunzip(
  body: Uint8Array,
  options: ILookUpOptions,
  claim: (bytes: number) => void,
): Promise<{ body: Uint8Array; problem?: string }> {
  const reader = new Blob([body as never])
    .stream()
    .pipeThrough<Uint8Array>(new DecompressionStream('gzip') as never)
    .getReader();
  const chunks: Uint8Array[] = [];
  let problem: string | undefined;
  const next = (): Promise<Uint8Array | undefined> =>
    reader.read().then(
      ({ value }) => value,
      () => void (problem = 'The gzip file is damaged or cut short'),
    );
  let size = 0;
  for (let chunk = await next(); chunk; chunk = await next()) {
    if ((size += chunk.length) > options.maxDocumentBytes) {
      await reader.cancel();
      throw sizeError(options);
    }
    claim(chunk.length);
    chunks.push(chunk);
  }
  return { body: new Uint8Array(await new Blob(chunks as never).arrayBuffer()), problem };
}
