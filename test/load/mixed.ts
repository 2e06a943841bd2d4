import { documentsWeb, serveWeb } from '@mapless/web';
import { serve } from '../support/serve';
import { forest } from './load';

const LIGHT_CLIENTS = 4;
const LIGHT_QUERIES = 100;
const DOCUMENTS = 7;
const MAX_TIME = 3;

const NUMBERS = `<n> <is> ${[...Array(3000).keys()]} .`;
/** One that counts without end, and one that sorts without end. Both last until a bound ends them. */
const HEAVY = ['SELECT (COUNT(*) AS ?n) { <n> <is> ?a, ?b, ?c }', 'SELECT * { <n> <is> ?a, ?b, ?c } ORDER BY ?b ?c'];

export interface IMix {
  heavyClients: number;
  /** How the heavy queries ended, by status. */
  heavyEndings: Record<number, number>;
  medianMs: number;
  p95Ms: number;
}

/** Times light queries alone, and beside clients that send heavy ones without a pause. */
export async function runMixed(heavyCounts: readonly number[]): Promise<IMix[]> {
  const web = await serveWeb(documentsWeb({ ...forest(DOCUMENTS), n: NUMBERS }), { keepRequests: false });
  const server = await serve([
    '--within',
    web.url,
    '-b',
    web.url,
    '--max-time',
    String(MAX_TIME),
    '--max-memory',
    '500',
  ]);
  const ask = (query: string): Promise<Response> => fetch(`${server.url}sparql?${new URLSearchParams({ query })}`);

  async function light(tree: number): Promise<number[]> {
    const times: number[] = [];
    while (times.length < LIGHT_QUERIES) {
      const start = performance.now();
      const { results } = await (await ask(`SELECT ?name { </${tree}/0> </child>*/</name> ?name }`)).json();
      times.push(performance.now() - start);
      if (results.bindings.length !== DOCUMENTS) {
        throw new Error(`A light query gave ${results.bindings.length} rows`);
      }
    }
    return times;
  }

  async function mix(heavyClients: number): Promise<IMix> {
    const heavyEndings: IMix['heavyEndings'] = {};
    let isOver = false;
    const heavy = Array.from({ length: heavyClients }, async (_, client) => {
      while (!isOver) {
        const response = await ask(HEAVY[client % HEAVY.length]);
        await response.text();
        heavyEndings[response.status] = (heavyEndings[response.status] ?? 0) + 1;
      }
    });
    const lights = Promise.all(Array.from({ length: LIGHT_CLIENTS }, (_, tree) => light(tree)));
    const times = (await lights.finally(() => (isOver = true))).flat().sort((left, right) => left - right);
    await Promise.all(heavy);
    const at = (share: number): number => times[Math.ceil(share * times.length) - 1];
    return { heavyClients, heavyEndings, medianMs: at(0.5), p95Ms: at(0.95) };
  }

  try {
    // The first round warms the threads up.
    await mix(0);
    const mixes: IMix[] = [];
    for (const count of heavyCounts) {
      mixes.push(await mix(count));
    }
    return mixes;
  } finally {
    await server.stop();
    await web.close();
  }
}
