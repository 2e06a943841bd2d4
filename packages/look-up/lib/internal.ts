// For Mapless's own packages. Any release may change it.
export type { IRights } from './Agent';
export { Agent } from './Agent';
export type { ILookUp } from './Documents';
export { readable, UnreadableError } from './Documents';
export { PrivateAddressError, rootOf } from './http/Guard';
export { authorizationIn } from './http/Logins';
export { httpUrl, MAX_REDIRECTS } from './http/Requester';
export { mediaTypeOf, truncationOf } from './http/responses';
export { BusyError, StatusError } from './http/retries';
export { SecondTries } from './http/SecondTries';
export { collected, joined, LARGE } from './read/bodies';
export { Formats } from './read/Formats';
export type { Terms } from './read/Terms';
export { isLegalLanguage } from './read/Terms';
export { seedListIn } from './seedLists';
