// An agent whose client has no socket, and a resolver of its own: `inner.test` is private, and all other names are public.
import { TURTLE } from '../../packages/actor-format-turtle/lib/formats';
import { Agent, Formats } from '@mapless/look-up/internal';
import type { IHttpClient, IHttpRequest, IHttpResponse, IOptions } from '@mapless/model';
import { resolveOptions } from '@mapless/model/internal';

export const BASE = 'http://web.test/';
export const INNER = 'http://inner.test/';

/** A string is a Turtle document, and nothing is a 404. */
export type Answer = string | (Partial<Omit<IHttpResponse, 'body'>> & { body?: string }) | undefined;

export const redirectTo = (location: string): Answer => ({ status: 303, headers: { location } });

export class StubbedWeb {
  public readonly requests: IHttpRequest[] = [];
  public readonly client: IHttpClient;
  public readonly agent: Agent;

  /** @param answers By URL, without the base; or a function of the request. */
  public constructor(
    answers: Record<string, Answer> | ((request: IHttpRequest) => Answer),
    options: Partial<IOptions> = {},
  ) {
    this.client = {
      request: async request => {
        this.requests.push(request);
        const answer = typeof answers === 'function' ? answers(request) : answers[request.url.replace(BASE, '')];
        const { body = '', ...rest } = typeof answer === 'string' ? { body: answer } : (answer ?? { status: 404 });
        const headers = { 'content-type': 'text/turtle' };
        return { status: 200, statusText: '', headers, ...rest, body: Buffer.from(body) };
      },
      addressesOf: async hostname => [hostname === 'inner.test' ? '10.0.0.1' : '11.0.0.1'],
      close: () => undefined,
    };
    this.agent = new Agent(this.client, new Formats([TURTLE]), { ...resolveOptions(() => undefined), ...options });
  }

  /** The URLs that were asked for, in order, without the base. */
  public get urls(): string[] {
    return this.requests.map(({ url }) => url.replace(BASE, ''));
  }
}
