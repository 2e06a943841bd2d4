import { BusyError, StatusError, UnreadableError } from '@mapless/look-up/internal';
import { messageOf } from '@mapless/model';

const GONE = [401, 403, 404, 410];
const REQUEST_TIMEOUT = 408;

export function statusOf(error: unknown): number | undefined {
  return error instanceof StatusError ? error.status : undefined;
}

/** The same for two errors between which a run sees no difference. A type of source may read a text that is no RDF. */
export function identityOf(error: unknown): unknown {
  return statusOf(error) ?? (error instanceof UnreadableError ? error.content.text : undefined) ?? messageOf(error);
}

/** Whether an error takes a document's triples out of the answer. Any other leaves its last copy in use. */
export function isGone(error: unknown): boolean {
  return GONE.includes(statusOf(error)!) || ['ENOENT', 'EACCES'].includes((error as { code?: string })?.code ?? '');
}

/** Whether the error is an answer, which trying again soon would only repeat. */
export function isLasting(error: unknown): boolean {
  if (error instanceof StatusError) {
    return error.status < 500 && error.status !== REQUEST_TIMEOUT && !(error instanceof BusyError);
  }
  // The agent's own refusals name the option that has caused them.
  return error instanceof UnreadableError || /--(?:robots|exclude|within|max-document-bytes)/u.test(messageOf(error));
}

/** A run would wait for a busy host, and then get the same kept error. This one it takes as final. */
export function withoutWait(error: unknown): unknown {
  if (!(error instanceof BusyError)) {
    return error;
  }
  const { status, headers, message } = error;
  return Object.assign(new StatusError({ status, statusText: '', headers, body: new Uint8Array() }), { message });
}
