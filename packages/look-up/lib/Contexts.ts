import type { IAnswer, IReadTask } from '@mapless/model';
import { alternateOf, resolved } from './http/links';
import type { Requester } from './http/Requester';
import { httpUrl } from './http/Requester';
import { mediaTypeOf } from './http/responses';
import { textOf } from './read/decoding';
import { checkJson } from './read/json';

const HEADERS = { accept: 'application/ld+json,application/json;q=0.9' };

type Loader = Pick<IReadTask, 'loadContext' | 'processedContexts'>;

/** The remote JSON-LD contexts of one query. Each is fetched once. */
export class Contexts {
  private readonly fetched = new Map<string, Promise<unknown>>();
  private readonly loaders = [this.loader(false), this.loader(true)];

  public constructor(private readonly requester: Requester) {}

  /** Public documents share nothing with private ones that the address guard would have kept from them. */
  public for(isPrivate: boolean, contextOf?: (iri: string) => Promise<Uint8Array> | undefined): Loader {
    const shared = this.loaders[Number(isPrivate)];
    if (!contextOf) {
      return shared;
    }
    // No other document may come by a local context, so it is not kept with those that they share.
    const loadContext = async (iri: string): Promise<unknown> => {
      const body = await contextOf(iri);
      return body ? JSON.parse(textOf({ body, headers: {} })) : shared.loadContext(iri);
    };
    return { loadContext, processedContexts: new Map() };
  }

  private loader(trusted: boolean): Loader {
    return {
      processedContexts: new Map(),
      loadContext: async iri => {
        const url = httpUrl(iri);
        await this.requester.check(url, trusted);
        if (!this.fetched.has(url)) {
          this.fetched.set(url, this.fetch(url));
        }
        return this.fetched.get(url);
      },
    };
  }

  private async fetch(url: string): Promise<unknown> {
    let answer = await this.requester.follow({ url, headers: HEADERS }, true);
    // JSON-LD 1.1, section 6.2. This is how schema.org serves its context.
    const alternate =
      !mediaTypeOf(answer.response).endsWith('json') &&
      alternateOf([], answer.response.headers, answer.url, ['application/ld+json']);
    if (alternate) {
      answer = await this.requester.follow({ url: alternate, headers: HEADERS }, answer.private);
    }
    return this.read(answer);
  }

  /** The contexts that this one names are relative to where it was found, and are its own links to the guard. */
  private async read({ response, url, private: isPrivate }: IAnswer): Promise<unknown> {
    const text = textOf(response);
    const { error } = await checkJson({ text, pause: () => this.requester.sleep(0) });
    if (error) {
      throw error;
    }
    const named = new Set<string>();
    const absolute = (value: unknown): unknown => {
      const target = typeof value === 'string' ? resolved(value, url) : undefined;
      if (target) {
        named.add(target);
      }
      return target ?? (Array.isArray(value) ? value.map(absolute) : value);
    };
    const context: unknown = JSON.parse(text, (key, value) =>
      key === '@context' || key === '@import' ? absolute(value) : value,
    );
    for (const target of named) {
      await this.requester.check(target, isPrivate);
    }
    return context;
  }
}
