import type { IOpenResponse, IRest } from '@mapless/model';
import { chunksOf, joined } from '../read/bodies';
import { isReset, MAX_RESETS } from './retries';

const VERSION = ['etag', 'last-modified', 'content-length', 'content-type'];
/** So many bytes before the break must be the same in the second answer. */
const OVERLAP = 4096;

/** The rest of a body. After a lost connection it asks again, and goes on where it was if the document is the same. */
export function resuming(first: IOpenResponse, again: () => Promise<IOpenResponse>): IRest {
  let response = first;
  let given = first.body.length;
  let tail = first.body.subarray(-OVERLAP);

  async function* fromWhereItWas(reset: unknown): AsyncGenerator<Uint8Array> {
    response = await again();
    let skip = given;
    let before: Uint8Array = new Uint8Array();
    const isSame =
      response.status === first.status && VERSION.every(name => response.headers[name] === first.headers[name]);
    for await (const chunk of isSame ? chunksOf(response) : []) {
      const known = chunk.subarray(0, skip);
      skip -= known.length;
      before = known.length > 0 ? lastOf(before, known) : before;
      if (known.length > 0 && skip === 0 && before.some((byte, at) => byte !== tail[at])) {
        throw reset;
      }
      if (known.length < chunk.length) {
        yield chunk.subarray(known.length);
      }
    }
    if (skip > 0) {
      throw reset;
    }
  }

  return {
    destroy: () => response.rest?.destroy(),
    async *[Symbol.asyncIterator]() {
      for (let resets = 0, chunks: AsyncIterable<Uint8Array> = first.rest!; ; resets++) {
        try {
          for await (const chunk of chunks) {
            given += chunk.length;
            tail = lastOf(tail, chunk);
            yield chunk;
          }
          return;
        } catch (error) {
          response.rest?.destroy();
          if (resets === MAX_RESETS || !isReset(error)) {
            throw error;
          }
          chunks = fromWhereItWas(error);
        }
      }
    },
  };
}

function lastOf(before: Uint8Array, chunk: Uint8Array): Uint8Array {
  return (chunk.length < OVERLAP ? joined([before, chunk]) : chunk).subarray(-OVERLAP);
}
