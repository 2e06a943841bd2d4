// The index of jsonld.js would load an HTTP client of its own, and share contexts between queries. Its parts are no
// public interface, so its version is pinned.
/* eslint-disable @typescript-eslint/no-require-imports -- They have no types. */
import { messageOf } from '@mapless/model/lib/internal';
import type { IJsonLdOptions, IParseTask } from '../tasks';

interface IResolver {
  resolve(request: { context: unknown }): Promise<unknown[]>;
}

const { expand } = require('jsonld/lib/expand') as { expand(request: object): Promise<unknown> };
const contexts = require('jsonld/lib/context') as {
  getInitialContext(options: object): object;
  process(request: object): Promise<object>;
};
const ContextResolver = require('jsonld/lib/ContextResolver') as new (options: { sharedCache: object }) => IResolver;

/** An item that expands to nothing. Its context is the chance to let the event loop turn in a long array. */
export const PAUSE = { '@context': 'urn:mapless:pause', '@value': null };

/** jsonld.js ignores the context of a term for `@nest`. As this property it has it, and `Triples` undoes the nesting. */
export const NEST = 'urn:mapless:nest';

/** For any object of a document or a context. */
export function replaceNest(definition: Record<string, unknown>): void {
  if (definition['@id'] === '@nest' && '@context' in definition) {
    definition['@id'] = NEST;
  }
}

const MAX_SHARED_CONTEXTS = 256;
/** What makes a context depend on the document that uses it. */
const RELATIVE = /"@base"|"@vocab":"[^":]*"/u;
/** What `strictValues` does not let pass. */
const DROPPED = new Set([
  'invalid property',
  'invalid @language value',
  'relative @id reference',
  'relative @type reference',
]);

/** A context could not be had, so no part of the document can be told. */
export class ContextError extends Error {}

/** JSON-LD expansion, with the contexts that a query's documents share. */
export class Expander {
  private readonly options: object;

  public constructor(
    task: IParseTask,
    { documentLoader, strictValues, processingMode = '1.1', baseIRI }: IJsonLdOptions,
  ) {
    const shared = task.processedContexts;
    const resolver = new ContextResolver({
      sharedCache: {
        get: (key: string) => shared.get(key),
        set: (key: string, value: object) =>
          shared.size < MAX_SHARED_CONTEXTS && !RELATIVE.test(key) && shared.set(key, value),
      },
    });
    const onEvent = ({ event }: { event: { code: string; message: string; details: object } }): void => {
      if (DROPPED.has(event.code)) {
        throw new Error(`${event.message} ${JSON.stringify(event.details)}`);
      }
    };
    this.options = {
      base: baseIRI ?? task.baseIRI,
      processingMode: `json-ld-${processingMode}`,
      eventHandler: strictValues ? [onEvent] : undefined,
      contextResolver: {
        resolve: (request: { context: unknown }) =>
          request.context === PAUSE['@context']
            ? task.rest().then(() => resolver.resolve({ ...request, context: {} }))
            : resolver.resolve(request),
      },
      async documentLoader(url: string) {
        const json = JSON.stringify(await (documentLoader ? documentLoader.load(url) : task.loadContext(url)));
        const document: unknown = JSON.parse(
          json,
          json.includes('"@nest"') ? (_, value) => (value instanceof Object && replaceNest(value), value) : undefined,
        );
        return { document, documentUrl: url, tag: RELATIVE.test(json) ? undefined : 'static' };
      },
    };
  }

  /** @param outer Contexts that apply before the document's own. */
  public async expand(element: unknown, outer: readonly unknown[]): Promise<unknown> {
    const { options } = this;
    try {
      let activeCtx = contexts.getInitialContext(options);
      for (const localCtx of outer) {
        activeCtx = await contexts.process({ activeCtx, localCtx, options });
      }
      return await expand({ activeCtx, element, options });
    } catch (error) {
      const { url, cause } = (error as { details?: { url?: string; cause?: unknown } }).details ?? {};
      throw url === undefined
        ? new Error(`Invalid JSON-LD: ${messageOf(error).replace(/^Invalid JSON-LD syntax; /u, '')}`, { cause: error })
        : new ContextError(`Cannot load the context ${url}: ${messageOf(cause ?? error)}`, { cause: error });
    }
  }
}
