import type { IBackend } from '../Backend';
import type { PageEvent } from '../live';
import { EngineWorker } from './EngineWorker';
import { showExpired } from './login';
import { OriginList } from './OriginList';
import type { Session } from './session';

/** Runs queries in a worker. */
export async function workerBackend(session: Session | undefined): Promise<IBackend> {
  const originList = session && new OriginList(session);
  const newWorker = (): EngineWorker => new EngineWorker(session && send);
  let worker = newWorker();

  function send(url: string, init: RequestInit): Promise<Response> {
    return session!.fetch(url, init).catch((error: Error) => {
      if (error.name === 'LoginError') {
        showExpired(true);
      }
      throw error;
    });
  }

  async function* run(parameters: URLSearchParams, signal: AbortSignal): AsyncIterable<PageEvent[]> {
    const login = session && { webId: session.webId, origins: await session.origins() };
    signal.throwIfAborted();
    if (login) {
      showExpired(false);
      originList!.reset(login.origins);
    }
    const current = (worker = worker.isUsable ? worker : newWorker());
    // A worker that is busy would not hear a message. A live query gets a moment to end its subscriptions.
    const stop = (): void => (parameters.has('live') ? current.close(signal.reason) : current.end(signal.reason));
    signal.addEventListener('abort', stop);
    try {
      for await (const reply of current.perform({ login, parameters: String(parameters) })) {
        if (reply.type === 'events') {
          originList?.take(reply.events);
          yield reply.events;
        }
      }
    } finally {
      signal.removeEventListener('abort', stop);
    }
  }

  // The settings need no request, so they do not wait for the profile that names the storages.
  const login = session && { webId: session.webId, origins: [] };
  for await (const reply of worker.perform({ login })) {
    if (reply.type === 'settings') {
      const defaultSeeds = session && "the query's IRIs, or your WebID";
      return { settings: reply.settings, defaultSeeds, isPrivate: Boolean(session), canKeepLive: true, run };
    }
  }
  throw new Error('The engine gave no settings.');
}
