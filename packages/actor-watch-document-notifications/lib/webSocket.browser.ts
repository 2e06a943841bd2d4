// The browser's own WebSockets. It resolves their names, and applies its proxy, as it does for `fetch`.
import type { ISocket, ISocketListener, ISocketRequest } from './sockets';

export const PINS_ADDRESSES: boolean = false;

export function hasSystemProxy(): boolean {
  return false;
}

export async function openSocket(request: ISocketRequest, listener: ISocketListener): Promise<ISocket> {
  const { url, subprotocol, timeoutMs, signal } = request;
  signal.throwIfAborted();
  const socket = new WebSocket(url, subprotocol);
  const close = (): void => {
    socket.onmessage = socket.onclose = null;
    socket.close();
  };
  socket.onmessage = ({ data }) => listener.onMessage(String(data));
  let fail!: () => void;
  const timer = setTimeout(() => fail(), timeoutMs);
  try {
    await new Promise((resolve, reject) => {
      // A browser does not tell why.
      fail = () => reject(new Error('The WebSocket could not be opened'));
      socket.onopen = resolve;
      socket.onclose = fail;
      signal.addEventListener('abort', fail);
    });
  } catch (error) {
    close();
    throw error;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', fail);
  }
  socket.onclose = () => listener.onLost();
  return { send: text => socket.send(text), close };
}
