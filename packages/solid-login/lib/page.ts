// What Mapless's explorer builds its login from. Any release may change it.
export type { IPendingLogin } from './codeFlow';
export { beginLogin, findIssuer, finishLogin, renewToken } from './codeFlow';
export { newKeys } from './Dpop';
export type { IClient, IToken } from './Issuer';
export { Issuer } from './Issuer';
export { storageOriginsOf } from './profile';
export { TokenHolder } from './TokenHolder';
