import { messageOf } from '@mapless/model/lib/internal';
import { rootOf } from './Guard';
import type { Requester } from './Requester';
import { USER_AGENT } from './responses';
import { StatusError } from './retries';

/** RFC 9309, section 2.5, lets a crawler stop here. */
const MAX_BYTES = 500 * 1024;

/** Why a URL must not be requested, if so. */
type Rules = (url: string) => string | undefined;

/** The robots.txt files of one query, by RFC 9309. */
export class Robots {
  private readonly rules = new Map<string, Promise<Rules>>();

  public constructor(private readonly requester: Requester) {}

  /** Rejects for a URL that its host does not want requested. */
  public async check(url: string, trusted: boolean): Promise<void> {
    await this.requester.check(url, trusted);
    const root = rootOf(url);
    if (!this.rules.has(root)) {
      this.rules.set(root, this.fetch(`${root}robots.txt`));
    }
    const refusal = (await this.rules.get(root)!)(url);
    if (refusal) {
      throw new Error(`${refusal} (--robots)`);
    }
  }

  private async fetch(file: string): Promise<Rules> {
    try {
      const { response } = await this.requester.follow({ url: file, headers: { accept: 'text/plain' } }, true);
      const { default: robotsParser } = await import('robots-parser');
      const robots = robotsParser(file, new TextDecoder().decode(response.body.subarray(0, MAX_BYTES)));
      return url => (robots.isDisallowed(url, USER_AGENT) ? 'Disallowed by robots.txt' : undefined);
    } catch (error) {
      // Section 2.3.1: without a file everything is allowed, and with one that cannot be reached, nothing.
      const isMissing = error instanceof StatusError && error.status < 500 && error.status !== 429;
      return () => (isMissing ? undefined : `Its robots.txt cannot be read: ${messageOf(error)}`);
    }
  }
}
