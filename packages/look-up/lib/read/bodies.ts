/** A body of more bytes than this is read while it arrives, if its format and the query allow. */
export const LARGE = 2 ** 20;

/** With `rest`, the body is only the start, and larger than `LARGE`. */
export interface IBody {
  body: Uint8Array;
  rest?: AsyncIterable<Uint8Array>;
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) {
    return chunks[0];
  }
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

export async function* chunksOf({ body, rest }: IBody): AsyncGenerator<Uint8Array> {
  yield body;
  yield* rest ?? [];
}

export async function bodyOf(chunks: AsyncGenerator<Uint8Array>): Promise<IBody> {
  const start: Uint8Array[] = [];
  for (let size = 0; size <= LARGE;) {
    const { done, value } = await chunks.next();
    if (done) {
      return { body: joined(start) };
    }
    start.push(value);
    size += value.length;
  }
  return { body: joined(start), rest: chunks };
}

/** @param claim Throws if the query has no room for this many more bytes. */
export async function collected(
  source: AsyncIterable<Uint8Array>,
  claim?: (bytes: number) => void,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of source) {
    claim?.(chunk.length);
    chunks.push(chunk);
  }
  return joined(chunks);
}
