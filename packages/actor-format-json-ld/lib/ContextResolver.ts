// The parts of jsonld.js are no public interface, so its version is pinned.
/* eslint-disable @typescript-eslint/no-require-imports -- They have no types. */
import type { IReadTask } from '@mapless/model';
import { messageOf, resolveIri } from '@mapless/model';
import type { IJsonLdOptions } from './options';
import { PAUSE, replaceNest } from './standIns';

type Context = Record<string, unknown>;

interface IResolved {
  document: Context | null;
}

interface IRequest {
  context: unknown;
}

const LibraryResolver = require('jsonld/lib/ContextResolver') as new (options: { sharedCache: object }) => {
  resolve(request: IRequest): Promise<IResolved[]>;
};

const MAX_SHARED_CONTEXTS = 256;
/** What makes a context depend on the document that uses it. */
const RELATIVE = /"@base"|"@vocab":"(?![a-z_][\w+.-]*:)/iu;

/**
 * Gives jsonld.js the contexts that a document names, and shares them among the documents of a query. It also does two
 * steps of JSON-LD 1.1 Processing Algorithms, section 4.1.2, that jsonld.js gets wrong. That library obeys the `@base` of a
 * remote context (step 5.7), and takes one context that has an `@import` for another (step 5.6).
 */
export class ContextResolver {
  /** The last context that could not be loaded. jsonld.js drops that cause where the context is a term's. */
  public failure?: Error;
  private readonly library: InstanceType<typeof LibraryResolver>;

  public constructor(
    private readonly task: IReadTask,
    private readonly options: IJsonLdOptions,
  ) {
    const shared = task.processedContexts;
    this.library = new LibraryResolver({
      sharedCache: {
        get: (key: string) => shared.get(key),
        set: (key: string, value: object) =>
          shared.size < MAX_SHARED_CONTEXTS && !RELATIVE.test(key) && shared.set(key, value),
      },
    });
  }

  public async resolve(request: IRequest): Promise<IResolved[]> {
    if (request.context === PAUSE['@context']) {
      await this.task.pause();
      return this.library.resolve({ ...request, context: {} });
    }
    const all = await this.library.resolve(request);
    if (!all.some(({ document }) => document && ('@import' in document || '@base' in document))) {
      return all;
    }
    const corrected: IResolved[] = [];
    for (const entry of [(request.context as Context)['@context'] ?? request.context].flat()) {
      for (const { document } of await this.library.resolve({ ...request, context: [entry] })) {
        const context = document && (await this.withImport(document, request));
        if (typeof entry === 'string') {
          delete context?.['@base'];
        }
        corrected.push(...(await this.library.resolve({ ...request, context: [context] })));
      }
    }
    return corrected;
  }

  /** A remote context, in the form in which jsonld.js wants a loaded document. */
  public async load(url: string): Promise<object> {
    const { task, options } = this;
    try {
      const json = JSON.stringify(await (options.documentLoader?.load(url) ?? task.loadContext(url)));
      const revive = (key: string, value: unknown): unknown => {
        if (value instanceof Object) {
          replaceNest(value as Context);
        }
        return key === '@import' && typeof value === 'string' ? resolveIri(value, url) : value;
      };
      const document: unknown = JSON.parse(json, /"@(?:nest|import)"/u.test(json) ? revive : undefined);
      return { document, documentUrl: url, tag: RELATIVE.test(json) ? undefined : 'static' };
    } catch (cause) {
      this.failure = new Error(`Cannot load the context ${url}: ${messageOf(cause)}`, { cause });
      throw cause;
    }
  }

  /** A copy of a context, with the entries of the context that it imports. jsonld.js refuses an illegal `@import`. */
  private async withImport(context: Context, request: IRequest): Promise<Context> {
    const { '@import': url, ...own } = context;
    if (typeof url !== 'string' || this.options.processingMode === '1.0') {
      return { ...context };
    }
    const [{ document: imported = null } = {}, ...others] = await this.library.resolve({ ...request, context: url });
    if (!imported || others.length > 0 || '@import' in imported) {
      throw new Error(`${url} cannot be imported, since it is not one context without an @import of its own.`);
    }
    return { ...imported, ...own };
  }
}
