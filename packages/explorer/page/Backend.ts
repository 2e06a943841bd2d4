import type { ISettings, WalkEvent } from '@mapless/endpoint/internal/portable';

/** Where queries run: on the server, or in a worker. */
export interface IBackend {
  settings: ISettings;
  /** What to call the seeds of the settings. */
  defaultSeeds: string;
  /** The events of a run, in batches. A failure has a message for the user. */
  run(parameters: URLSearchParams, signal: AbortSignal): AsyncIterable<WalkEvent[]>;
}
