/** A Solid server can send a `Link` header of many kilobytes. */
export const MAX_HEADER_BYTES = 2 ** 20;

/** One timer for each request stands in for undici's. */
export const SETTINGS = { headersTimeout: 0, bodyTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES };

export interface IMessage {
  origin: string;
  path: string;
  method: string;
  headers: Record<string, string>;
  body?: string;
}
