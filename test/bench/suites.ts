import type { LinkRule } from '../reference';
import { bsbm } from './bsbm';
import { pods } from './pods';

export interface IWorkload {
  name: string;
  query: string;
  /** Default: the IRIs of the query. */
  sources?: string[];
  /** Default: `match`. */
  follow?: LinkRule[];
  /** Further arguments of `mapless`, which must not change the answer. */
  args?: string[];
}

export interface ISuite {
  name: string;
  /** Says what the Web is, and gives the arguments with which `mapless-web` serves it. */
  web: () => { description: string; args: string[] };
  workloads: IWorkload[];
  /** The most that the engine may take, as a multiple of the floor, on workloads that reach so many documents. */
  target?: { ratio: number; overDocuments: number };
}

export const suites: ISuite[] = [bsbm, pods];
