// WebSockets in Node.js, whose version 20 has none of its own. `webSocket.browser.ts` takes this file's place in browsers.
import type { LookupFunction } from 'node:net';
import { isIP } from 'node:net';
import { USER_AGENT } from '@mapless/look-up';
import type { ISocket, ISocketListener, ISocketRequest } from './sockets';

/** A notification is a few hundred bytes. */
const MAX_MESSAGE_BYTES = 2 ** 20;
/** Pings keep a proxy from ending an idle connection, and show when one has died in silence. */
const PING_MS = 25_000;

/** Whether a socket can be made to go to the very addresses that the guard has checked. */
export const PINS_ADDRESSES: boolean = true;

/** Whether the environment asks for a proxy, which a socket would bypass. */
export function hasSystemProxy(): boolean {
  return ['HTTP_PROXY', 'HTTPS_PROXY', 'http_proxy', 'https_proxy'].some(name => process.env[name]?.trim());
}

export async function openSocket(request: ISocketRequest, listener: ISocketListener): Promise<ISocket> {
  const { url, subprotocol, addresses, timeoutMs, signal } = request;
  const { WebSocket } = await import('ws');
  signal.throwIfAborted();
  const socket = new WebSocket(url, subprotocol, {
    headers: { 'user-agent': USER_AGENT },
    handshakeTimeout: timeoutMs,
    maxPayload: MAX_MESSAGE_BYTES,
    perMessageDeflate: false,
    ...(addresses && { lookup: lookupOf(addresses) }),
  });
  let isWanted = true;
  // A closing handshake would keep the process waiting for a server that does not answer.
  const close = (): void => {
    isWanted = false;
    socket.terminate();
  };
  socket.on('message', data => isWanted && listener.onMessage(String(data)));
  signal.addEventListener('abort', close);
  try {
    await new Promise((resolve, reject) => socket.on('open', resolve).on('error', reject));
  } finally {
    signal.removeEventListener('abort', close);
  }

  let hasAnswered = true;
  const pings = setInterval(() => {
    if (hasAnswered) {
      hasAnswered = false;
      socket.ping();
    } else {
      socket.terminate();
    }
  }, PING_MS);
  socket.on('pong', () => (hasAnswered = true));
  socket.on('close', () => {
    clearInterval(pings);
    if (isWanted) {
      listener.onLost();
    }
  });
  return { send: text => socket.send(text), close };
}

/** Gives these addresses, whatever a name server would say by now. */
function lookupOf(addresses: readonly string[]): LookupFunction {
  const found = addresses.map(address => ({ address, family: isIP(address) }));
  return (_hostname, { all }, callback) =>
    process.nextTick(() => (all ? callback(null, found) : callback(null, found[0].address, found[0].family)));
}
