// For Mapless's own packages. Any release may change it.
export { PrivateAddressError, rootOf } from './http/Guard';
export { authorizationIn } from './http/Logins';
export type { IAnswer } from './http/Requester';
export { httpUrl, MAX_REDIRECTS } from './http/Requester';
export { mediaTypeOf, truncationOf } from './http/responses';
export { BusyError, StatusError } from './http/retries';
export { SecondTries } from './http/SecondTries';
export type { Outcome } from './LookUps';
export { LookUps } from './LookUps';
export { collected, joined, LARGE } from './read/bodies';
export { Formats } from './read/Formats';
export type { IContent, OnPiece } from './read/Reader';
export type { Parse } from './read/tasks';
export { inPieces } from './read/tasks';
export type { Terms } from './read/Terms';
export { isLegalLanguage } from './read/Terms';
