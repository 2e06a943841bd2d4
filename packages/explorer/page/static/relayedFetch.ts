import { Inbox } from './Inbox';
import type { IRelayedRequest, RelayReply, RelayWish } from './messages';

/** The `fetch` of the worker's login. The token stays in the page, so the page sends these requests. */
export const relayedFetch: typeof fetch = (input, init) => askPage(String(input), init);

async function askPage(url: string, { method, headers, body, signal }: RequestInit = {}): Promise<Response> {
  signal?.throwIfAborted();
  const { port1: port, port2 } = new MessageChannel();
  const inbox = new Inbox<RelayReply>(port, signal);
  const wish = (what: RelayWish): void => port.postMessage(what);
  const cancel = (): void => {
    wish('cancel');
    port.close();
  };
  signal?.addEventListener('abort', cancel);
  const request: IRelayedRequest = { url, method, headers: [...new Headers(headers)], body: body?.toString() };
  postMessage(request, { transfer: [port2] });
  const { head } = await inbox.next<'head'>();
  // Chunk by chunk, so that the engine can turn down a large or binary file.
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    wish('pull');
    const { bytes } = await inbox.next<'chunk'>();
    if (bytes) {
      controller.enqueue(bytes);
    } else {
      controller.close();
      port.close();
    }
  };
  const response = new Response(head.hasBody ? new ReadableStream({ pull, cancel }) : null, head);
  return Object.defineProperties(response, { url: { value: head.url }, redirected: { value: head.redirected } });
}
