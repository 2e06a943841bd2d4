import type { ISettings, WalkEvent } from '@mapless/endpoint/internal/portable';
import type { IBackend } from './Backend';

/** Runs queries on the server that gave the page. */
export async function serverBackend(): Promise<IBackend> {
  const settings: ISettings = await (await request('settings')).json();
  return { settings, defaultSeeds: settings.seeds.length > 0 ? "the server's seeds" : undefined, run };
}

async function* run(body: URLSearchParams, signal: AbortSignal): AsyncIterable<WalkEvent[]> {
  try {
    const response = await request('events', { method: 'POST', body, signal });
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (rest + chunk.value).split('\n');
      rest = lines.pop()!;
      yield lines.map(line => JSON.parse(line));
    }
  } catch (cause) {
    // This is how `fetch` fails.
    throw cause instanceof TypeError ? new Error('The server cannot be reached.', { cause }) : cause;
  }
}

async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init);
  if (!response.ok) {
    throw new Error((await response.text()).trimEnd());
  }
  return response;
}
