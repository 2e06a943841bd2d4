// What a live query spends on an edit and on a poll, and whether its heap grows.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { NotifyingServer } from '../../support/NotifyingServer';
import type { IOrder, IReply } from '../liveClient';
import { median } from '../statistics';
import { printTable, printVerdict } from '../table';

const SIZES = [1000, 10_000];
const CONTAINERS = 10;
const EDITS = 11;
const CHANGES = 10_000;
/** The default bound on channels. */
const CHANNELS = 100;
/** Long enough for a run to follow an edit, if it needs one, and for the collector to finish. */
const SETTLE_MS = 400;
const QUERY = 'PREFIX : <urn:v:> SELECT * { ?post a :Post ; :title ?title ; :created ?date }';

type Ask = (order: IOrder) => Promise<IReply>;

function postOf(title: string, text = 'Some words'): string {
  return `PREFIX : <urn:v:> <#it> a :Post ; :title "${title}" ; :created "2026-01-01" ; :text "${text}" ;
    :author <urn:ann> ; :language "en" ; :tag :one, :two ; :place [ :name "Ghent" ] .`;
}

function listingOf(members: readonly string[]): string {
  return members
    .map(
      name => `<> <http://www.w3.org/ns/ldp#contains> </${name}> .
        </${name}> <http://purl.org/dc/terms/modified> "2020-01-01T00:00:00Z" .`,
    )
    .join('\n');
}

/** Each post gives a row. */
function podOf(size: number): Record<string, string> {
  const folders = Array.from({ length: CONTAINERS }, (_, at) => `pod/${at}/`);
  const pod: Record<string, string> = { 'pod/': listingOf(folders) };
  for (const folder of folders) {
    const posts = Array.from({ length: size / CONTAINERS }, (_, at) => folder + at);
    pod[folder] = listingOf(posts);
    posts.forEach(name => (pod[name] = postOf(name)));
  }
  return pod;
}

/** Watches a pod from a process of its own. The server is in this one, so that its work is not counted. */
async function watching<Result>(
  pod: Record<string, string>,
  options: object,
  use: (server: NotifyingServer, ask: Ask, first: IReply) => Promise<Result>,
): Promise<Result> {
  const server = await new NotifyingServer('solid', pod).start();
  const child = fork(require.resolve('../liveClient'), { execArgv: ['--expose-gc'] });
  const ask: Ask = async order => (child.send(order), (await once(child, 'message'))[0]);
  try {
    const context = { sources: [`${server.url}pod/`], follow: ['containers'], poll: 3600, ...options };
    const first = await ask({ watch: { query: QUERY, context } });
    await server.until(() => server.topics.length === Math.min(CHANNELS, Object.keys(pod).length));
    await sleep(SETTLE_MS);
    return await use(server, ask, first);
  } finally {
    child.disconnect();
    await once(child, 'exit');
    await server.stop();
  }
}

function editsOf(size: number): Promise<{ firstMs: number; requests: number; editMs: number; otherMs: number }> {
  return watching(podOf(size), {}, async (server, ask, first) => {
    assert.equal(first.rows, size);
    const posts = server.topics.filter(name => !name.endsWith('/')).slice(0, EDITS);
    const [edits, others, requests]: number[][] = [[], [], []];
    for (const name of posts) {
      const title = `New ${name}`;
      await ask({});
      server.requests.length = 0;
      server.write(name, postOf(title));
      const edit = await ask({ title });
      assert.equal(edit.rows, size);
      await sleep(SETTLE_MS);
      edits.push(edit.cpuMs + (await ask({})).cpuMs);
      requests.push(server.requests.splice(0).length);

      server.write(name, postOf(title, 'Other words'));
      await server.until(() => server.requests.length > 0);
      await sleep(SETTLE_MS);
      others.push((await ask({})).cpuMs);
    }
    return { firstMs: first.cpuMs, requests: Math.max(...requests), editMs: median(edits), otherMs: median(others) };
  });
}

/** The requests of one poll under `listed`, and how many of all were for members. */
function idlePollOf(size: number): Promise<{ perPoll: number; forMembers: number }> {
  const [poll, polls] = [1, 12];
  return watching(podOf(size), { revalidate: 'listed', poll }, async server => {
    server.requests.length = 0;
    await sleep(poll * polls * 1000);
    const { requests } = server;
    return { perPoll: requests.length / polls, forMembers: requests.filter(line => !line.endsWith('/')).length };
  });
}

/** The heap after each tenth of the changes. Each change edits one post, and replaces another by one at a new URL. */
function heapsOverChanges(): Promise<number[]> {
  const pod = { 'pod/': listingOf(['pod/a', 'pod/0']), 'pod/a': postOf('A'), 'pod/0': postOf('0') };
  return watching(pod, {}, async (server, ask) => {
    const heaps: number[] = [];
    for (let count = 1; count <= CHANGES; count++) {
      server.write(`pod/${count}`, postOf(`${count}`));
      server.write('pod/a', postOf(`A${count}`));
      server.write('pod/', listingOf(['pod/a', `pod/${count}`]));
      const collect = count % (CHANGES / 10) === 0;
      const { rows, heapKiB } = await ask({ refresh: true, collect });
      assert.equal(rows, 2);
      server.requests.length = 0;
      void (collect && heaps.push(heapKiB));
    }
    return heaps;
  });
}

/** Its parts are `edits` and `heap`. */
export async function live(_runs: number, isChosen: (part: string) => boolean): Promise<boolean> {
  const verdicts: boolean[] = [];
  for (const size of isChosen('edits') ? SIZES : []) {
    const { firstMs, requests, editMs, otherMs } = await editsOf(size);
    const { perPoll, forMembers } = await idlePollOf(size);
    const print = printTable('Documents', 'First run ms', 'Edit ms', 'Idle edit ms', 'Requests of a listed poll');
    print(size, ...[firstMs, editMs, otherMs, perPoll].map(figure => figure.toFixed(1)));
    verdicts.push(
      printVerdict('\nRequests for a notified edit, at most', requests, 1),
      printVerdict("Its per cent of the first run's processor time", (100 * editMs) / firstMs, 25),
      printVerdict('The same for an edit that touches no pattern or link', (100 * otherMs) / firstMs, 2),
      printVerdict('Requests for members in twelve idle polls under listed', forMembers, 0),
    );
  }
  if (isChosen('heap')) {
    const heaps = await heapsOverChanges();
    console.log(`\nKiB of heap after each ${CHANGES / 10} changes: ${heaps.map(Math.round).join(', ')}`);
    verdicts.push(printVerdict('The last over the second', heaps.at(-1)! / heaps[1], 1.05));
  }
  return !verdicts.includes(false);
}
