/** A Solid server can send a `Link` header of many kilobytes. */
export const MAX_HEADER_BYTES = 2 ** 20;

/** The longest delay that a timer takes. With a longer one it fires at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

/** For every dispatcher of undici. Its own timers are off, since `OpenExchanges` has one for all requests. */
export const SETTINGS = { headersTimeout: 0, bodyTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES };
