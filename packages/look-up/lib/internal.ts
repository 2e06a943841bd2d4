// For Mapless's own packages. Any release may change it.
export { PrivateAddressError } from './http/Guard';
export { MAX_REDIRECTS } from './http/Requester';
export { BusyError, StatusError } from './http/retries';
export type { IContent, Outcome } from './LookUps';
export { LookUps } from './LookUps';
export type { Parse } from './read/tasks';
export { inPieces } from './read/tasks';
