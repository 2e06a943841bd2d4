export { PrivateAddressError } from './http/Guard';
export { MAX_REDIRECTS } from './http/Requester';
export { sizeError, timeoutError, USER_AGENT, wantsBody } from './http/responses';
export { BusyError } from './http/retries';
export * from './LookUps';
export type { IParsed } from './read/parsing';
export type { IParseTask, Parse } from './read/tasks';
export { inPieces } from './read/tasks';
