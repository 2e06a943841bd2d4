import { messageOf } from '@mapless/model';
import { MAX_DELAY_MS } from '@mapless/model/internal';
import { rootOf } from './Guard';
import type { Requester } from './Requester';
import { StatusError } from './retries';
import type { IRobotsRules } from './robotsTxt';
import { rulesFor } from './robotsTxt';

/** RFC 9309, section 2.5, lets a crawler stop here. */
const MAX_BYTES = 500 * 1024;

interface IHost extends IRobotsRules {
  refusal: string;
  /** Resolves when the request before the next has been let go. */
  turn?: Promise<void>;
}

/** The robots.txt files of one query. */
export class Robots {
  private readonly hosts = new Map<string, Promise<IHost>>();

  public constructor(private readonly requester: Requester) {}

  /** Rejects for a URL that its host does not want requested, and waits for its `Crawl-delay`. */
  public async check(url: string, trusted: boolean): Promise<void> {
    await this.requester.check(url, trusted);
    const root = rootOf(url);
    if (!this.hosts.has(root)) {
      this.hosts.set(root, this.fetch(`${root}robots.txt`));
    }
    const host = await this.hosts.get(root)!;
    if (!host.allows(url)) {
      throw new Error(`${host.refusal} (--robots)`);
    }
    if (host.delayMs > 0) {
      await (host.turn =
        host.turn?.then(() => this.requester.sleep(Math.min(host.delayMs, MAX_DELAY_MS))) ?? Promise.resolve());
    }
  }

  private async fetch(file: string): Promise<IHost> {
    try {
      const { response } = await this.requester.follow({ url: file, headers: { accept: 'text/plain' } }, true);
      const text = new TextDecoder().decode(response.body.subarray(0, MAX_BYTES));
      return { ...rulesFor('mapless', text), refusal: 'Disallowed by robots.txt' };
    } catch (error) {
      // Section 2.3.1: without a file everything is allowed, and with one that cannot be reached, nothing.
      const isMissing = error instanceof StatusError && error.status < 500 && error.status !== 429;
      return { allows: () => isMissing, delayMs: 0, refusal: `Its robots.txt cannot be read: ${messageOf(error)}` };
    }
  }
}
