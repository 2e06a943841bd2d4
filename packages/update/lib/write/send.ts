import type { Send } from '@mapless/bus-write-document';
import { messageOf } from '@mapless/model';
import { statusOf } from '../statuses';
import type { IConnection } from './connection';
import { withoutCompressionMark } from './versions';

const MAX_REFUSED_STREAMS = 3;

/** The codes and names of the errors that come before a request is sent. */
const UNSENT =
  /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(?:HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT|LoginError|PrivateAddressError)$|CERT/u;

/** A write was sent, and nobody has said what became of it. */
export class AnswerLostError extends Error {
  public constructor(cause: unknown) {
    super(`The change may have been saved, but no answer says so (${messageOf(cause)})`, { cause });
  }
}

/** The `send` that writers get. It repeats a request only where the server has certainly not carried it out. */
export function sendWith(connection: IConnection): Send {
  const send = async (request: Parameters<Send>[0], refusals: number): ReturnType<Send> => {
    try {
      return await connection.send(request);
    } catch (error) {
      const status = statusOf(error);
      const { code, name } = error as { code?: string; name?: string };
      const etag = request.headers['if-match'];
      if (status === 412 && etag && withoutCompressionMark(etag) !== etag) {
        return send(
          { ...request, headers: { ...request.headers, 'if-match': withoutCompressionMark(etag) } },
          refusals,
        );
      }
      // An HTTP/2 server does no work on a stream that it refuses (RFC 9113, 8.7). A caller's `fetch` leaves that to us.
      const isRefused = `${code} ${messageOf(error)}`.includes('REFUSED_STREAM') && status === 0;
      if (isRefused && refusals < MAX_REFUSED_STREAMS) {
        return send(request, refusals + 1);
      }
      const isUnsent =
        /REFUSED_STREAM|keeps refusing/u.test(messageOf(error)) || [code, name].some(each => UNSENT.test(String(each)));
      // A gateway's error tells nothing of the server behind it.
      throw status === 502 || status === 504 || (status === 0 && !isUnsent) ? new AnswerLostError(error) : error;
    }
  };
  return request => send(request, 0);
}
