import type { IRelayedRequest, RelayReply, RelayWish } from './messages';

/** Sends a request for the worker, and hands it the response at the pace that it reads. */
export async function relay(
  { url, ...init }: IRelayedRequest,
  port: MessagePort,
  send: (url: string, init: RequestInit) => Promise<Response>,
  workerEnded: AbortSignal,
): Promise<void> {
  const reply = (message: RelayReply): void => port.postMessage(message);
  const fail = ({ name, message }: Error): void => reply({ type: 'failure', name, message });
  const cancelled = new AbortController();
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  port.onmessage = ({ data }: MessageEvent<RelayWish>) => {
    if (data === 'cancel') {
      cancelled.abort();
    } else {
      reader!.read().then(({ value }) => reply({ type: 'chunk', bytes: value }), fail);
    }
  };
  try {
    const response = await send(url, { ...init, signal: AbortSignal.any([cancelled.signal, workerEnded]) });
    const { status, statusText, headers } = response;
    // Some browsers give an empty body where there can be none.
    reader = [204, 205, 304].includes(status) ? undefined : response.body?.getReader();
    const place = { url: response.url, redirected: response.redirected || response.url !== url };
    reply({ type: 'head', head: { ...place, status, statusText, headers: [...headers], hasBody: Boolean(reader) } });
  } catch (error) {
    fail(error as Error);
  }
}
