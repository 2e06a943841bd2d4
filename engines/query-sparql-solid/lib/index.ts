export type { IDocumentEvent, IFailure, IFinding, ILinkEvent, IReport } from '@mapless/query-sparql';
export { UsageError } from '@mapless/query-sparql';
export type { IClientCredentials, ILogin } from '@mapless/solid-login';
export { credentialsFromEnvironment, logIn } from '@mapless/solid-login';
export * from './QueryEngine';
