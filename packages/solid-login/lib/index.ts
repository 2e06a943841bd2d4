export { credentialsFromEnvironment } from './environment';
export type { IClientCredentials } from './logIn';
export { logIn } from './logIn';
export type { ILogin } from './scopedFetch';
export { scopedFetch } from './scopedFetch';
export type { ISession } from './sessions';
