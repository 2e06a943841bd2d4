// The little that this actor needs of Comunica 2, whose packages are the application's to install.
import type * as RDF from '@rdfjs/types';
import type { AsyncIterator } from 'asynciterator';

export interface IContext2 {
  get<V>(key: { name: string }): V | undefined;
  keys(): { name: string }[];
}

export interface IAction2 {
  pattern: RDF.BaseQuad;
  context: IContext2;
}

export interface IOutput2 {
  data: AsyncIterator<RDF.Quad>;
}

export interface IBus2 {
  subscribe(actor: object): void;
  addDependencies(actor: object, later: object[]): void;
  onRun(actor: object, action: IAction2, output: Promise<IOutput2>): void;
}

export interface ISource2 {
  type?: string;
  value?: string | string[];
  context?: IContext2;
}

export const QUERY = { name: '@comunica/actor-init-query:query' };
export const SOURCE = { name: '@comunica/bus-rdf-resolve-quad-pattern:source' };
/** An object that is new for each query. */
export const SOURCE_IDS = { name: '@comunica/bus-rdf-resolve-quad-pattern:sourceIds' };

/** Comunica's keys that have one name and one meaning in both generations. */
export const SHARED_KEY =
  /^@comunica\/(?:bus-http:(?:fetch|auth|http-timeout)|actor-http-proxy:httpProxyHandler|actor-init-query:(?:baseIRI|lenient|extensionFunctions|extensionFunctionCreator))$/u;
