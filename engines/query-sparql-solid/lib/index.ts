export type {
  IChange,
  IDocumentEvent,
  IFailure,
  IFinding,
  ILinkEvent,
  ILiveAnswer,
  ILiveQuery,
  IReport,
  LiveStatus,
} from '@mapless/query-sparql';
export type { PlainValue } from '@mapless/query-sparql';
export { toObject, UsageError } from '@mapless/query-sparql';
export type { IClientCredentials, ILogin, ISession } from '@mapless/solid-login';
export { credentialsFromEnvironment, logIn } from '@mapless/solid-login';
export * from './QueryEngine';
