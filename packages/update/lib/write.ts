import type { Agent } from '@mapless/look-up/lib/internal';
import type { IChange, IHttpRequest } from '@mapless/model';
import { formatPattern, messageOf } from '@mapless/model';
import type { Copy } from './Copy';
import { requestsFor } from './patches';

/** What a server answers to a way of writing that it does not take. */
const OTHER_WAY = new Set([405, 415, 422, 501]);
/** Nothing was sent. */
const UNSENT = /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|LoginError)$/u;

export interface IWrite {
  change: IChange;
  requests: IHttpRequest[];
}

/** Documents that only gain go first, and those that only lose last, so a failure halfway loses no triple that was to move. */
export function writesOf(copies: Iterable<Copy>): IWrite[] {
  const writes = [...copies].flatMap((copy): IWrite[] => {
    const [deleted, inserted] = [copy.deleted, copy.inserted].map(triples =>
      triples.map(triple => `${formatPattern(triple)} .`).sort(),
    );
    const change: IChange = {
      url: copy.url,
      outcome: 'not written',
      created: copy.state === 'missing',
      deleted,
      inserted,
    };
    return deleted.length + inserted.length === 0 ? [] : [{ change, requests: requestsFor(copy) }];
  });
  const turnOf = ({ change }: IWrite): number => Math.sign(change.deleted.length) - Math.sign(change.inserted.length);
  return writes.sort((one, other) => turnOf(one) - turnOf(other) || (one.change.url < other.change.url ? -1 : 1));
}

/** Notes the outcome in the change. Its document has passed the address guard when it was read. */
export async function write({ change, requests }: IWrite, agent: Agent): Promise<void> {
  for (const request of requests) {
    try {
      await agent.request(request);
      change.outcome = 'written';
      delete change.reason;
      return;
    } catch (error) {
      const { status = 0, code, name } = error as { status?: number; code?: string; name?: string };
      const isConflict = status === 409 || status === 412;
      const isUnknown = status === 502 || status === 504 || (status === 0 && !UNSENT.test(code ?? name ?? ''));
      change.outcome = isConflict ? 'conflict' : isUnknown ? 'unknown' : 'failed';
      change.reason = isConflict ? `It has changed since it was read (${messageOf(error)})` : messageOf(error);
      if (!OTHER_WAY.has(status) && !(status === 404 && change.created)) {
        return;
      }
    }
  }
}
