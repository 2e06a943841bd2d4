export interface ISocket {
  send(text: string): void;
  /** Its listener hears nothing after this. */
  close(): void;
}

export interface ISocketListener {
  onMessage(text: string): void;
  /** The socket was open, and has ended without a call to `close`. */
  onLost(): void;
}

export interface ISocketRequest {
  /** With `ws:` or `wss:`. */
  url: string;
  subprotocol?: string;
  /** The IP addresses that the address guard has checked. Left out, the URL itself names the address. */
  addresses?: readonly string[];
  /** How long the handshake may take. */
  timeoutMs: number;
  /** Ends the handshake. */
  signal: AbortSignal;
}
