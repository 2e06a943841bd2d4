import type { IWeb } from '@mapless/web';
import { webFetch } from '@mapless/web';

export interface ICut {
  phi1: number;
  phi2: number;
}

/** The cut that is closest to real Linked Data. */
export const TYPICAL: ICut = { phi1: 0.62, phi2: 0.47 };

/** The 14 test Webs of Hartig and Özsu 2016, section 5.1. */
export const CUTS: ICut[] = [
  TYPICAL,
  ...[0, 0.33, 0.66].flatMap(phi1 => [0, 0.33, 0.66, 1].map(phi2 => ({ phi1, phi2 }))),
  { phi1: 1, phi2: 0 },
];

/**
 * A `fetch` for a million look-ups: it asks the Web once for each URL, and replays the answer without a stream.
 * @param predicates If given, the triples of other predicates are left out, which saves parsing them.
 */
export function replayingFetch(web: IWeb, predicates?: readonly string[]): (url: string) => Promise<Response> {
  const ask = webFetch(web);
  const wanted = predicates && new Set(predicates.map(iri => `<${iri}>`));
  const answers = new Map<string, Promise<Response>>();

  async function record(url: string): Promise<Response> {
    const response = await ask(url, { redirect: 'manual' });
    const lines = (await response.text()).split('\n').filter(line => wanted?.has(line.split(' ', 2)[1]) ?? true);
    const body = new TextEncoder().encode(lines.join('\n')).buffer;
    const { status, statusText, headers } = response;
    return { status, statusText, headers: new Map(headers), arrayBuffer: async () => body } as unknown as Response;
  }

  return url => answers.get(url) ?? answers.set(url, record(url)).get(url)!;
}
