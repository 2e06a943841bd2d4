import type { ISettings } from '@mapless/endpoint/internal/portable';
import type { PageEvent } from './live';

/** Where queries run: on the server, or in a worker. */
export interface IBackend {
  settings: ISettings;
  /** Where a query without seeds starts, in words, if not just at its own IRIs. */
  defaultSeeds?: string;
  /** The user is logged in, so a query may hold private addresses. */
  isPrivate?: boolean;
  /** It takes the parameters `live` and `poll`. */
  canKeepLive?: boolean;
  /** The events of a run, in batches. A failure has a message for the user. */
  run(parameters: URLSearchParams, signal: AbortSignal): AsyncIterable<PageEvent[]>;
}
