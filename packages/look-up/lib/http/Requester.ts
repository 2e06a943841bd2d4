import type {
  IAnswer,
  IHttpRequest,
  IHttpResponse,
  IKept,
  ILookUpOptions,
  IOpenResponse,
  IStreamingClient,
  IWalkOptions,
  ReuseRule,
} from '@mapless/model';
import { documentUrl, withoutCredentials } from '@mapless/model';
import { MAX_DELAY_MS } from '@mapless/model/internal';
import { Guard, rootOf } from './Guard';
import { resolved } from './links';
import { authorizationIn, Logins } from './Logins';
import { isSuccess, USER_AGENT } from './responses';
import { resuming } from './resuming';
import { BusyError, CHOKED, isBusy, isReset, MAX_RESETS, StatusError } from './retries';

export const MAX_REDIRECTS = 20;
const REDIRECTS = new Set([300, 301, 302, 303, 307, 308]);

export type IRequestOptions = ILookUpOptions & Pick<IWalkOptions, 'within' | 'exclude'>;

type Reply =
  (IAnswer & { response: IOpenResponse }) | { redirect: string; status: number; private: boolean; kept?: IKept };

function escaped(character: string): string {
  return Array.from(
    new TextEncoder().encode(character),
    byte => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
  ).join('');
}

export function httpUrl(iri: string): string {
  const url = documentUrl(iri);
  if (!url) {
    throw new Error('Not an HTTP URL');
  }
  return url;
}

/** Sends the requests of one query, through the proxy if there is one. A status other than 2xx or a redirect throws. */
export class Requester {
  public requests = 0;
  /** For the requests that have none of their own. */
  public reuse?: ReuseRule;
  public logins: Logins;
  public readonly guard: Guard;
  private readonly proxy?: { prefix: string; authorization?: string };
  private readonly sleepers = new Set<() => void>();
  /** The hosts that have asked for a wait, and when it ends. */
  private readonly waits = new Map<string, { until: number; asked: BusyError }>();
  private readonly agent?: string;
  private readonly excluded: string[];
  private closed = false;

  public constructor(
    private readonly client: IStreamingClient,
    private readonly options: IRequestOptions,
  ) {
    this.guard = new Guard(client, options);
    this.excluded = (options.exclude ?? []).map(httpUrl);
    this.logins = new Logins(options, this.guard);
    if (options.contact !== undefined) {
      this.agent = USER_AGENT.replace(
        /\)$/u,
        () => `; ${options.contact!.toWellFormed().replaceAll(/[^ -'*-[\]-~]/gu, escaped)})`,
      );
    }
    if (options.proxy) {
      const authorization = authorizationIn(options.proxy);
      this.proxy = { prefix: authorization ? documentUrl(options.proxy)! : options.proxy, authorization };
    }
  }

  /** Rejects if the address guard would refuse this URL. */
  public async check(url: string, trusted: boolean): Promise<void> {
    this.guard.check(url, this.guard.known(url) ?? (await this.guard.resolve(url)), trusted);
  }

  /**
   * @param trusted The URL comes from the user or from a private document.
   * @param plainAccept What to ask for if the server chokes on the request's `Accept`.
   * @param streams A large body may come with a `rest`.
   */
  public async send(request: IHttpRequest, trusted: boolean, plainAccept?: string, streams = false): Promise<Reply> {
    const { guard } = this;
    if (this.excluded.some(prefix => request.url.startsWith(prefix))) {
      throw new Error('Not requested, since it is under --exclude');
    }
    const known = guard.known(request.url);
    guard.check(request.url, known ?? (await guard.resolve(request.url)), trusted);
    if (this.waits.size > 0) {
      await this.waitFor(rootOf(request.url));
    }
    const response = await this.insist(request, plainAccept, streams);
    const { status, headers, redirectedTo, kept } = response;
    let url = request.url;
    let zone = known ?? guard.known(url) ?? (await guard.resolve(url));
    if (redirectedTo) {
      // It is too late to keep the request from being sent, but not to keep its answer out.
      const wasPrivate = zone === 'private';
      url = this.target(redirectedTo, url);
      zone = guard.known(url) ?? (await guard.resolve(url));
      guard.check(url, zone, wasPrivate);
    }
    // After a write, 303 says that it was carried out, and names a page about that.
    const isWritten = status === 303 && request.method !== undefined;
    if (REDIRECTS.has(status) && headers.location !== undefined && !isWritten) {
      return { redirect: this.target(headers.location, url), status, private: zone === 'private', kept };
    }
    if (!isSuccess(status) && !isWritten) {
      throw isBusy(response)
        ? this.noteBusy(rootOf(request.url), response)
        : new StatusError(request.readsErrors ? response : { ...response, body: new Uint8Array() });
    }
    return { response, url, private: zone === 'private' };
  }

  /**
   * Like `send`, for what is not a document of the walk, and so has its redirects and its waits here.
   * @param allow Throws for a redirect that must not be followed.
   */
  public async follow(request: IHttpRequest, trusted: boolean, allow?: (url: string) => void): Promise<IAnswer> {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const reply = await this.patiently(() => this.send(request, trusted));
      if ('response' in reply) {
        return reply;
      }
      if (request.method) {
        throw new StatusError({
          status: reply.status,
          statusText: `Redirect to ${reply.redirect}`,
          headers: {},
          body: new Uint8Array(),
        });
      }
      allow?.(reply.redirect);
      trusted = reply.private;
      const { authorization, ...others } = request.headers;
      const own: Record<string, string> =
        authorization && rootOf(request.url) === rootOf(reply.redirect) ? { authorization } : {};
      // 303 names where the answer is. Any other redirect names where to ask.
      request =
        reply.status === 303
          ? { ...request, url: reply.redirect, headers: { accept: others.accept, ...own }, body: undefined }
          : { ...request, url: reply.redirect, headers: { ...others, ...own } };
    }
    throw new Error(`More than ${MAX_REDIRECTS} redirects`);
  }

  /** Tries again after the wait that a busy host asks for. */
  public async patiently<T>(attempt: () => Promise<T>): Promise<T> {
    for (let waits = 0; ; waits++) {
      try {
        return await attempt();
      } catch (error) {
        const wait = error instanceof BusyError ? error.waitMs(waits) : undefined;
        if (wait === undefined) {
          throw error;
        }
        await this.sleep(wait);
      }
    }
  }

  /** Rejects if the query ends first. */
  public async sleep(ms: number): Promise<void> {
    this.checkOpen();
    await new Promise<void>(resolve => {
      const wake = (): void => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, ms);
      this.sleepers.add(wake);
    });
    this.checkOpen();
  }

  public close(): void {
    this.closed = true;
    this.sleepers.forEach(wake => wake());
    this.client.close();
  }

  private checkOpen(): void {
    if (this.closed) {
      throw new Error('The query has ended');
    }
  }

  private noteBusy(host: string, response: IHttpResponse): BusyError {
    const asked = new BusyError(response, this.options.httpTimeout);
    const until = performance.now() + (asked.askedMs ?? 0);
    if (asked.askedMs && until > (this.waits.get(host)?.until ?? 0)) {
      this.waits.set(host, { until, asked });
    }
    return asked;
  }

  /** No request goes to a host before its `Retry-After` is over. Where that is too far off, the look-up fails. */
  private async waitFor(host: string): Promise<void> {
    for (let wait = this.waits.get(host); wait; wait = this.waits.get(host)) {
      const ms = wait.until - performance.now();
      if (ms > this.options.httpTimeout) {
        throw new Error(`Not requested, since its host has answered ${wait.asked.message}`);
      }
      await (ms > 0 ? this.sleep(Math.min(ms, MAX_DELAY_MS)) : this.waits.delete(host));
    }
  }

  /** Repeats a request whose connection was lost, or whose `Accept` may have been too much for the server. */
  private async insist(
    request: IHttpRequest,
    plainAccept: string | undefined,
    streams: boolean,
  ): Promise<IOpenResponse> {
    const plain = (): IHttpRequest => ({ ...request, headers: { ...request.headers, accept: plainAccept! } });
    for (let resets = 0; ; resets++) {
      const isLast = resets === MAX_RESETS;
      try {
        const response = await this.dispatch(isLast && plainAccept ? plain() : request, streams);
        if (!plainAccept || isLast || !CHOKED.has(response.status)) {
          return response;
        }
        const second = await this.dispatch(plain(), streams);
        return second.status === 406 ? response : second;
      } catch (error) {
        if (isLast || request.method || !isReset(error)) {
          throw error;
        }
      }
    }
  }

  private async dispatch(request: IHttpRequest, streams: boolean, resumes = true): Promise<IOpenResponse> {
    this.checkOpen();
    const { client, proxy, agent } = this;
    const { url, headers: given, body, method, readsErrors, reuse = this.reuse, onlyIfKept, anonymous } = request;
    const headers = agent ? { ...given, 'user-agent': agent } : given;
    const authorization = given.authorization ?? (anonymous ? undefined : this.logins.for(url)) ?? proxy?.authorization;
    const sent = {
      url: proxy ? proxy.prefix + url : url,
      headers: authorization ? { ...headers, authorization } : headers,
      body,
      method,
      readsErrors,
      anonymous,
      reuse,
      onlyIfKept,
    };
    const count = this.options.offline || this.options.replay ? 0 : 1;
    this.requests += count;
    const response: IOpenResponse = await (streams && client.requestStreamed
      ? client.requestStreamed(sent)
      : client.request(sent));
    if (response.cached) {
      this.requests -= count;
    }
    return response.rest && resumes
      ? { ...response, rest: resuming(response, () => this.dispatch(request, true, false)) }
      : response;
  }

  private target(location: string, base: string): string {
    const prefix = this.proxy?.prefix;
    const named = prefix && location.startsWith(prefix) ? location.slice(prefix.length) : location;
    // A header is bytes. Servers put UTF-8 there unescaped, and each byte has arrived as a character.
    const ascii = named.replaceAll(/[\x80-\xFF]/gu, byte => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
    const url = resolved(ascii, base);
    if (!url) {
      throw new Error(`Redirects to ${withoutCredentials(location)}, which is not an HTTP URL`);
    }
    return url;
  }
}
