import { once } from 'node:events';
import type { ServerResponse } from 'node:http';

/** Where an answer goes. Its status is 200, and is sent with the first `write`, or else with `end`. */
export interface IReply {
  /** @param trailers The names of the fields that `end` will have. */
  describe(type: string, trailers?: string): void;
  write(chunk: string | Uint8Array): void;
  /** Nothing if the client keeps up. */
  drained(signal: AbortSignal): Promise<unknown> | undefined;
  /** The fields are headers if nothing was written, and otherwise trailers. */
  end(rest: string, fields?: Record<string, string>): void;
}

export function replyTo(response: ServerResponse): IReply {
  let announced: string | undefined;
  return {
    describe(type, trailers) {
      response.setHeader('content-type', type);
      announced = response.req.httpVersion === '1.0' ? undefined : trailers;
    },
    write(chunk) {
      if (announced && !response.headersSent) {
        response.setHeader('trailer', announced);
      }
      response.write(chunk);
    },
    drained: signal => (response.writableNeedDrain ? once(response, 'drain', { signal }) : undefined),
    end(rest, fields = {}) {
      if (response.headersSent) {
        response.addTrailers(fields);
      } else {
        response.writeHead(200, fields);
      }
      response.end(rest);
    },
  };
}
