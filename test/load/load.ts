import { AsyncLocalStorage } from 'node:async_hooks';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { documentsWeb, serveWeb } from '@mapless/web';
import type { IBindings } from 'fetch-sparql-endpoint';
import { SparqlEndpointFetcher } from 'fetch-sparql-endpoint';
import { serve } from '../support/serve';

const CLIENTS = 50;
/** Every so many queries, the client leaves after the first row. */
const LEAVE_EVERY = 10;
const RETRY_MS = 200;
const MAX_TRIES = 1000;
/** How much the memory held may grow from the middle of the run to its end. */
export const MAX_GROWTH = 1.1;

export interface ILoad {
  rounds: number;
  /** The queries of each client in one round. */
  queries: number;
  /** The documents that one query reaches. */
  documents: number;
}

export interface IRound {
  right: number;
  refused: number;
  left: number;
  /** Every outcome that was none of those. */
  wrong: string[];
  /** The heaps and buffers of the server's threads, after a garbage collection. */
  heldMiB: number;
  residentMiB: number;
}

/** A fetcher is slow to build, so the clients share one for each form of request. This tells their requests apart. */
const attempts = new AsyncLocalStorage<{ connection: AbortController; isBusy: boolean }>();
const fetchers = ([{ method: 'GET' }, { method: 'POST' }, { method: 'POST', directPost: true }] as const).map(
  form =>
    new SparqlEndpointFetcher({
      ...form,
      async fetch(input, init) {
        const attempt = attempts.getStore()!;
        const response = await fetch(input, { ...init, signal: attempt.connection.signal });
        attempt.isBusy = response.status === 503 && response.headers.has('retry-after');
        return response;
      },
    }),
);

/** One binary tree of documents for each client, so that a row in another's answer would show. */
export function forest(size: number): Record<string, string> {
  const documents: Record<string, string> = {};
  for (let tree = 0; tree < CLIENTS; tree++) {
    for (let node = 0; node < size; node++) {
      const children = [2 * node + 1, 2 * node + 2].filter(child => child < size).map(child => `; </child> <${child}>`);
      documents[`${tree}/${node}`] = `<${node}> </name> "${tree}/${node}" ${children.join(' ')} .`;
    }
  }
  return documents;
}

/** Asks until the server takes the query, and counts each outcome. */
async function ask(url: string, tree: number, size: number, leaves: boolean, round: IRound): Promise<void> {
  const query = `SELECT ?name { </${tree}/0> </child>* ?node . ?node </name> ?name }`;
  const expected = Array.from({ length: size }, (_, node) => `${tree}/${node}`).sort();
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const attempt = { connection: new AbortController(), isBusy: false };
    const client = fetchers[tree % fetchers.length];
    try {
      const rows = (await attempts.run(attempt, () => client.fetchBindings(url, query))) as Readable;
      if (leaves) {
        await once(
          rows.on('error', () => undefined),
          'data',
        );
        attempt.connection.abort();
        round.left++;
        return;
      }
      const names = (await rows.toArray()).map((row: IBindings) => row.name.value).sort();
      if (names.join() !== expected.join()) {
        throw new Error(`Tree ${tree} gave the rows ${names.join(' ')}`);
      }
      round.right++;
      return;
    } catch (error) {
      if (!attempt.isBusy) {
        round.wrong.push((error as Error).message);
        return;
      }
      round.refused++;
      await sleep(RETRY_MS);
    }
  }
  round.wrong.push(`Tree ${tree} was refused ${MAX_TRIES} times`);
}

async function memoryOf(server: ChildProcess): Promise<Pick<IRound, 'heldMiB' | 'residentMiB'>> {
  server.kill('SIGUSR2');
  const [line] = await once(server.stdout!, 'data');
  const { held, resident } = JSON.parse(line) as Record<string, number>;
  return { heldMiB: held / 2 ** 20, residentMiB: resident / 2 ** 20 };
}

/** Runs 50 clients at once against `mapless serve` with its default bounds. */
export async function runLoad({ rounds, queries, documents }: ILoad): Promise<{ results: IRound[]; growth: number }> {
  const web = await serveWeb(documentsWeb(forest(documents)), { keepRequests: false });
  const NODE_OPTIONS = `--expose-gc --require ${JSON.stringify(require.resolve('./memoryProbe'))}`;
  const server = await serve(['--within', web.url, '-b', web.url], { NODE_OPTIONS });
  const results: IRound[] = [];
  try {
    while (results.length < rounds) {
      const round: IRound = { right: 0, refused: 0, left: 0, wrong: [], heldMiB: 0, residentMiB: 0 };
      const clients = Array.from({ length: CLIENTS }, async (_, tree) => {
        for (let turn = 0; turn < queries; turn++) {
          await ask(`${server.url}sparql`, tree, documents, (tree + turn) % LEAVE_EVERY === 0, round);
        }
      });
      await Promise.all(clients);
      results.push({ ...round, ...(await memoryOf(server.child)) });
    }
  } finally {
    await server.stop();
    await web.close();
  }
  return { results, growth: results.at(-1)!.heldMiB / results[Math.floor((rounds - 1) / 2)].heldMiB };
}
