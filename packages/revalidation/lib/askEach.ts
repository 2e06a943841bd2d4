import type { IWalkOptions } from '@mapless/model';
import { Link, LinkQueue } from '@mapless/traversal/internal';

/** Calls `ask` for each link, within the walk's limits on open requests. */
export function askEach(
  links: readonly Link[],
  { concurrency, hostConcurrency }: Pick<IWalkOptions, 'concurrency' | 'hostConcurrency'>,
  ask: (link: Link) => Promise<void>,
): Promise<void> {
  const queue = new LinkQueue(hostConcurrency);
  // A queue changes the state of its links, so this one gets stand-ins.
  links.forEach(({ url }, at) => queue.add(new Link(at, url), 0));
  return new Promise((resolve, reject) => {
    function advance(): void {
      for (let next; queue.open < concurrency && (next = queue.take());) {
        const standIn = next;
        ask(links[standIn.id]).then(() => {
          queue.release(standIn);
          advance();
        }, reject);
      }
      if (queue.open === 0) {
        resolve();
      }
    }
    advance();
  });
}
