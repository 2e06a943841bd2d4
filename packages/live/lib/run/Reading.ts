import type { Agent } from '@mapless/look-up/internal';
import { BusyError } from '@mapless/look-up/internal';
import type { IAgent, IPage, ISeed, ISourceType } from '@mapless/model';
import { isHttpIri } from '@mapless/model';
import type { KeptCopies, Outcome } from '@mapless/model/internal';
import type { Copies } from '../copies/Copies';
import type { Copy } from '../copies/Copy';
import type { DocumentCopy } from '../copies/DocumentCopy';
import { RequestCopy } from '../copies/RequestCopy';

/** What a live query lends to each of its runs. */
export interface ILender {
  /** An agent that outlasts the run. */
  readonly agent: IAgent;
  /** Starts a request when the limits allow it. The polls count towards those too. */
  inTurn<Result>(url: string, request: () => Promise<Result>): Promise<Result>;
}

/** Lets one run read from the copies, and makes copies of what it reads for the first time. */
export class Reading {
  public isOver = false;
  /** The run has needed an answer that no copy has, from an endpoint that used to answer and now does not. */
  public hasLostEndpoint = false;
  /** The URLs that this run has requested itself. */
  public readonly fetched = new Set<string>();
  /** While this is set, the links without a copy wait until the walk over the copies has ended. */
  public putOff?: Set<string>;
  /** The links that were put off have had their turn. */
  public isPastCopies = false;

  /** @param number Counts the runs, from 1. */
  public constructor(
    private readonly copies: Copies,
    public readonly number: number,
    private readonly lender: ILender,
  ) {}

  public attach(agent: Agent): void {
    const copiesFor =
      (isAnonymous: boolean): KeptCopies =>
      (url, fetch, trusted) => {
        const copy = this.copies.document(url, isAnonymous);
        // A copy must not get past the address guard where a request would not.
        return copy.isTrusted && !trusted
          ? agent.checkUntrusted(url).then(() => this.lookUp(copy, fetch, trusted))
          : this.lookUp(copy, fetch, trusted);
      };
    agent.copies = copiesFor(false);
    agent.anonymousCopies = copiesFor(true);
    agent.answers = (request, send, rights) => {
      const copy = this.copies.request(request, rights);
      copy.rights = rights;
      return this.take(copy, send);
    };
  }

  /** Whether the look-up of a link has to wait. The walk comes back to it when no other link is left. */
  public putsOff(url: string): boolean {
    if (!this.putOff || this.copies.documents.get(url)?.held) {
      return false;
    }
    if (this.putOff.has(url)) {
      this.putOff = undefined;
      this.isPastCopies = true;
    }
    return this.putOff?.add(url) !== undefined;
  }

  /** The same type of source, whose pages are kept if they are not on the Web. Those that are go through the agent. */
  public keeping(type: ISourceType): ISourceType {
    const { open, list, recognize } = type;
    return {
      list:
        list &&
        (response => {
          // A text without triples may be a list, or become one.
          this.copies.document(response.url).isSource ||= response.content?.text !== undefined;
          return list.call(type, response);
        }),
      open: open && ((seed, agent) => this.open(seed, agent, open.bind(type))),
      recognize:
        recognize &&
        (async (response, agent) => {
          const page = await recognize.call(type, response, agent);
          this.copies.document(response.url).isSource ||= page !== undefined;
          return page;
        }),
    };
  }

  private lookUp(copy: DocumentCopy, fetch: () => Promise<Outcome>, trusted: boolean): Promise<Outcome> {
    copy.isTrusted = trusted || (copy.isTrusted && copy.usedIn === this.number);
    return this.take(copy, fetch);
  }

  private open(seed: ISeed, agent: IAgent, open: NonNullable<ISourceType['open']>): IPage[] {
    const { copies, lender } = this;
    let source = agent.referrer ? undefined : copies.knownSource(seed);
    if (!source) {
      const pages = open(seed, agent);
      if (agent.referrer || pages.every(({ url }) => url !== undefined && isHttpIri(url))) {
        return pages;
      }
      source = copies.source(seed, () => open(seed, lender.agent));
    }
    source.usedIn = this.number;
    return source.value!.map(page => ({
      url: page.url,
      load: () => {
        const copy = copies.page(page, seed);
        return this.take(copy, () => copy.read());
      },
    }));
  }

  private take<Value>(copy: Copy<Value>, read: () => Promise<Value>): Promise<Value> {
    copy.usedIn = this.number;
    // The run itself waits for a busy host, and then asks again.
    const isRetry = copy.failure?.error instanceof BusyError && this.fetched.has(copy.url);
    return copy.isOutdated || (isRetry && !copy.value) ? this.fetch(copy, read) : this.give(copy);
  }

  private async fetch<Value>(copy: Copy<Value>, read: () => Promise<Value>): Promise<Value> {
    const { lender } = this;
    this.fetched.add(copy.url);
    // There are no polls during the first run, and its walk keeps to the limits.
    await copy.update(this.number > 1 ? () => lender.inTurn(copy.url, read) : read, () => this.isOver);
    copy.isOutdated = false;
    if (copy.kind === 'web' && copy.failure?.error instanceof BusyError && !copy.value) {
      throw copy.failure.error;
    }
    return this.give(copy);
  }

  private give<Value>(copy: Copy<Value>): Promise<Value> {
    if (copy.failure && !copy.value && copy instanceof RequestCopy) {
      this.hasLostEndpoint ||= [...this.copies.requests.values()].some(
        other => other.value && other.endpoint === copy.endpoint && !this.fetched.has(other.url),
      );
    }
    return copy.take();
  }
}
