// The index of jsonld.js would load an HTTP client of its own, and share contexts between queries. Its parts are no
// public interface, so its version is pinned.
/* eslint-disable @typescript-eslint/no-require-imports -- They have no types. */
import type { IReadTask } from '@mapless/model';
import { messageOf } from '@mapless/model';
import { ContextResolver } from './ContextResolver';
import type { IJsonLdOptions } from './options';

const { expand } = require('jsonld/lib/expand') as { expand(request: object): Promise<unknown> };
const contexts = require('jsonld/lib/context') as {
  getInitialContext(options: object): object;
  process(request: object): Promise<object>;
};

/** What `strictValues` does not let pass. */
const DROPPED = new Set([
  'invalid property',
  'invalid @language value',
  'relative @id reference',
  'relative @type reference',
]);

/** A context could not be loaded. */
export class ContextError extends Error {}

/** JSON-LD expansion of one document, by jsonld.js. */
export class Expander {
  private readonly resolver: ContextResolver;
  private readonly options: object;

  public constructor(task: IReadTask, options: IJsonLdOptions) {
    const { strictValues, processingMode = '1.1', baseIRI } = options;
    const onEvent = ({ event }: { event: { code: string; message: string; details: object } }): void => {
      if (DROPPED.has(event.code)) {
        throw new Error(`${event.message} ${JSON.stringify(event.details)}`);
      }
    };
    this.resolver = new ContextResolver(task, options);
    this.options = {
      base: baseIRI ?? task.baseIRI,
      processingMode: `json-ld-${processingMode}`,
      eventHandler: strictValues ? [onEvent] : undefined,
      contextResolver: this.resolver,
      documentLoader: (url: string) => this.resolver.load(url),
    };
  }

  /** @param outer Contexts that apply before the document's own. */
  public async expand(element: unknown, outer: readonly unknown[]): Promise<unknown> {
    const { options, resolver } = this;
    resolver.failure = undefined;
    try {
      let activeCtx = contexts.getInitialContext(options);
      for (const localCtx of outer) {
        activeCtx = await contexts.process({ activeCtx, localCtx, options });
      }
      return await expand({ activeCtx, element, options });
    } catch (cause) {
      const { url } = (cause as { details?: { url?: string } }).details ?? {};
      const unloaded =
        (resolver.failure as Error | undefined)?.message ??
        (url && `Cannot load the context ${url}: ${messageOf(cause)}`);
      throw unloaded
        ? new ContextError(unloaded, { cause })
        : new Error(`Invalid JSON-LD: ${messageOf(cause).replace(/^Invalid JSON-LD syntax; /u, '')}`, { cause });
    }
  }
}
