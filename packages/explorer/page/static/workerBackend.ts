import type { WalkEvent } from '@mapless/endpoint/internal/portable';
import type { IBackend } from '../Backend';
import { EngineWorker } from './EngineWorker';
import type { ILogin } from './session';

/** Runs queries in a worker. */
export async function workerBackend(login: ILogin | undefined): Promise<IBackend> {
  let worker = new EngineWorker(login);

  async function* run(parameters: URLSearchParams, signal: AbortSignal): AsyncIterable<WalkEvent[]> {
    const current = (worker = worker.hasEnded ? new EngineWorker(login) : worker);
    // A worker that is busy would not hear a message.
    const stop = (): void => current.end(signal.reason);
    signal.addEventListener('abort', stop);
    try {
      for await (const reply of current.perform(parameters)) {
        if (reply.type === 'events') {
          yield reply.events;
        }
      }
    } finally {
      signal.removeEventListener('abort', stop);
    }
  }

  for await (const reply of worker.perform()) {
    if (reply.type === 'settings') {
      return { settings: reply.settings, defaultSeeds: 'your WebID', run };
    }
  }
  throw new Error('The engine gave no settings.');
}
