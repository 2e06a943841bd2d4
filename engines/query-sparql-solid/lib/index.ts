export type { IChange, IDocumentEvent, IFailure, IFinding, ILinkEvent, IReport } from '@mapless/query-sparql';
export type { PlainValue } from '@mapless/query-sparql';
export { toObject, UsageError } from '@mapless/query-sparql';
export type { IClientCredentials, ILogin, ISession } from '@mapless/solid-login';
export { credentialsFromEnvironment, logIn } from '@mapless/solid-login';
export * from './QueryEngine';
