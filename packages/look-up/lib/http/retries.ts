import type { HttpHeaders, IHttpResponse, IKept } from '@mapless/model';
import { MAX_DELAY_MS } from '@mapless/model/internal';
import { explanationIn } from './responses';

/** How often a request is repeated after a lost connection. */
export const MAX_RESETS = 2;
const MAX_WAITS = 3;
const FIRST_WAIT_MS = 250;

const RESETS = new Set(['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET', 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH']);

/** What servers answer to an `Accept` header that is too much for them. */
export const CHOKED = new Set([400, 406, 415, 431, 500]);

export function isReset(error: unknown): boolean {
  return RESETS.has((error as { code?: string } | undefined)?.code ?? '');
}

export class StatusError extends Error {
  public readonly status: number;
  public readonly headers: HttpHeaders;
  public readonly kept?: IKept;

  public constructor({ status, statusText, headers, body, kept }: IHttpResponse) {
    const explanation = body.length > 0 ? explanationIn(body) : '';
    super(`${status} ${statusText}`.trim() + (explanation && `: ${explanation}`));
    this.status = status;
    this.headers = headers;
    this.kept = kept;
  }
}

/** DBpedia answers a client that is too quick with 405 and a `Retry-After`. */
export function isBusy({ status, headers }: IHttpResponse): boolean {
  return status === 429 || status === 503 || (status === 405 && headers['retry-after'] !== undefined);
}

/** The server has asked for a wait. */
export class BusyError extends StatusError {
  public readonly askedMs?: number;

  public constructor(
    response: IHttpResponse,
    private readonly maxWaitMs: number,
  ) {
    super(response);
    this.askedMs = retryAfter(response.headers);
    if (this.askedMs !== undefined && this.askedMs > maxWaitMs) {
      this.message += `, and asks for a wait of ${Math.ceil(this.askedMs / 1000)} s, which is over --http-timeout`;
    }
  }

  /** How long to wait before another try, after so many earlier waits. Nothing if it is time to give up. */
  public waitMs(waits: number): number | undefined {
    const wait = this.askedMs ?? Math.min(FIRST_WAIT_MS * 2 ** waits, this.maxWaitMs);
    return waits < MAX_WAITS && wait <= this.maxWaitMs ? Math.min(wait, MAX_DELAY_MS) : undefined;
  }
}

function retryAfter(headers: HttpHeaders): number | undefined {
  const value = headers['retry-after']?.trim() ?? '';
  if (/^\d+(?:\.\d+)?$/u.test(value)) {
    return Number(value) * 1000;
  }
  // `Date.parse` makes a date of almost anything, and takes one without a zone as local time.
  const date = /\d\d:\d\d:\d\d/u.test(value) ? Date.parse(value.replace(/(?<=:\d\d \d{4})$/u, ' GMT')) : NaN;
  // The server's clock may differ from ours.
  return Number.isNaN(date) ? undefined : Math.max(0, date - (Date.parse(headers.date ?? '') || Date.now()));
}
