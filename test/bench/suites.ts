import type { IReference, LinkRule } from '../reference';
import { bsbm } from './bsbm';
import { large, nomisma } from './large';
import { pods } from './pods';

export interface IWorkload {
  name: string;
  query: string;
  /** Default: the IRIs of the query. */
  sources?: string[];
  /** Default: the engine's. The peer has no equivalent for others, and is not run with them. */
  follow?: LinkRule[];
  /** Only for a workload with an `answer`. */
  within?: string;
  /** Stands in for the reference, given the suite's folder. */
  answer?: (folder: string) => Pick<IReference, 'documents' | 'rows'>;
}

export interface ISuite {
  name: string;
  /** Why it cannot run. */
  missing?: string;
  /** Milliseconds that the server adds to each response. */
  latency?: number;
  /** Says what the Web is, and gives the arguments with which `mapless-web` serves it. It may fill an empty folder. */
  web: (folder: string) => { description: string; args: string[] };
  workloads: IWorkload[];
}

export const suites: ISuite[] = [...bsbm, pods, nomisma, large];
