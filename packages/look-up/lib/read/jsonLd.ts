import { headerLinks } from '@mapless/hypermedia';
import type * as RDF from '@rdfjs/types';
import { JsonLdContextNormalized } from 'jsonld-context-parser';
import type { ContextParser, JsonLdContext } from 'jsonld-context-parser';
import { JsonLdParser } from 'jsonld-streaming-parser';
import { checkJson } from './json';
import type { IParseTask, OnQuad } from './tasks';
import { inPieces } from './tasks';

const CONTEXT_RELATION = 'http://www.w3.org/ns/json-ld#context';
const RDF_NIL = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#nil';

/** The parser compares each typed node with each value, so a longer text is given to it in batches of nodes. */
const BATCH_FROM_LENGTH = 2 ** 16;
const BATCH_NODES = 100;
const MAX_PROCESSED_CONTEXTS = 256;
/** How long the parser's promises may keep the event loop to themselves. */
const TURN_MS = 50;

type RawContext = Record<string, unknown>;

/** The part of the parser that processes contexts. It has no public way to share them between documents. */
interface IParsingContext {
  contextParser: ContextParser;
  rootContext: Promise<JsonLdContextNormalized>;
  parseContext(context: JsonLdContext, parent?: RawContext, ...flags: boolean[]): Promise<JsonLdContextNormalized>;
}

export async function parseJsonLd(task: IParseTask, onQuad: OnQuad, options?: object): Promise<void> {
  const { text, mediaType, baseIRI: url, headers } = task;
  const hasContext = text.includes('"@context"');
  const isJsonLd = mediaType === 'application/ld+json';
  const linked = isJsonLd && hasContext ? undefined : headerLinks({ url, headers }, CONTEXT_RELATION)[0]?.uri;
  if (!isJsonLd && !hasContext && linked === undefined && !text.includes('"@id"')) {
    throw new Error(`Not RDF, but JSON without a JSON-LD context (${mediaType || 'no media type'})`);
  }
  const { json, error } = await checkJson(task);
  // A list that the error has cut short does not end there.
  const take: OnQuad = error ? quad => quad.object.value === RDF_NIL || onQuad(quad) : onQuad;
  for (const [position, batch] of batchesOf(json).entries()) {
    if (position > 0) {
      await task.rest();
    }
    await new Parser(task, options).run(batch, linked, take);
  }
  if (error) {
    throw error;
  }
}

/** Splits a long array of nodes, or a long `@graph` that has nothing but a context beside it. */
function batchesOf(json: string): string[] {
  if (json.length < BATCH_FROM_LENGTH) {
    return json ? [json] : [];
  }
  const root = JSON.parse(json) as RawContext;
  const isGraph = Object.keys(root).every(key => key === '@context' || key === '@graph');
  const nodes = isGraph ? root['@graph'] : root;
  if (!Array.isArray(nodes)) {
    return [json];
  }
  return Array.from({ length: Math.ceil(nodes.length / BATCH_NODES) }, (_, at) => {
    const batch = nodes.slice(at * BATCH_NODES, (at + 1) * BATCH_NODES);
    return JSON.stringify(isGraph ? { ...root, '@graph': batch } : batch);
  });
}

class Parser extends JsonLdParser {
  private readonly contexts = (this as unknown as { parsingContext: IParsingContext }).parsingContext;
  private jobs = 0;
  private restAt = 0;

  public constructor(
    private readonly task: IParseTask,
    options?: object,
  ) {
    const documentLoader = { load: task.loadContext as (url: string) => Promise<never> };
    super({ baseIRI: task.baseIRI, dataFactory: task.factory, documentLoader, ...options });
    const parseContext = this.contexts.parseContext.bind(this.contexts);
    this.contexts.parseContext = async (context, parent, ...flags) => {
      const shared = flags.some(Boolean) || !isInitial(parent) ? undefined : await this.shared(context);
      return shared ? new JsonLdContextNormalized({ ...shared, ...parent }) : parseContext(context, parent, ...flags);
    };
  }

  /** @param linked The context that a `Link` header names. */
  public async run(json: string, linked: string | undefined, onQuad: OnQuad): Promise<void> {
    if (linked !== undefined) {
      // As an option of the parser, a context that cannot be loaded would be an unhandled rejection.
      const initial = (await this.contexts.rootContext).getContextRaw();
      this.contexts.rootContext = Promise.resolve(await this.contexts.parseContext(linked, initial));
    }
    await new Promise((resolve, reject) => {
      // Straight from the parser, since a stream drops what it holds when it fails.
      this.push = (quad: RDF.Quad | null) => (quad ? onQuad(quad) : resolve(undefined), true);
      this.on('error', reject);
      inPieces({ ...this.task, text: json }, piece => this.write(piece)).then(() => this.end(), reject);
    });
  }

  public override newOnValueJob(...job: Parameters<JsonLdParser['newOnValueJob']>): Promise<void> {
    if (++this.jobs % 64 !== 0 || performance.now() < (this.restAt ||= performance.now() + TURN_MS)) {
      return super.newOnValueJob(...job);
    }
    this.restAt = 0;
    return this.task.rest().then(() => super.newOnValueJob(...job));
  }

  /** A context as it is for every document, or nothing if it depends on the document's URL or has an error. */
  private shared(context: JsonLdContext): Promise<object | undefined> | undefined {
    const { processedContexts } = this.task;
    const key = JSON.stringify(context);
    if (!processedContexts.has(key) && processedContexts.size < MAX_PROCESSED_CONTEXTS) {
      const options = { processingMode: 1.1, parentContext: {}, disallowDirectlyNestedContext: true };
      const processed = this.contexts.contextParser.parse(context, options).then(result => result.getContextRaw());
      processedContexts.set(
        key,
        processed.then(
          raw => (/"@base"|"@vocab":"[^":]*"/u.test(JSON.stringify(raw)) ? undefined : raw),
          () => undefined,
        ),
      );
    }
    return processedContexts.get(key);
  }
}

/** Whether a context holds nothing but the document's URL. */
function isInitial(context: RawContext = {}): boolean {
  for (const key in context) {
    if (key !== '@base' && key !== '@__baseDocument') {
      return false;
    }
  }
  return !('@base' in context) || '@__baseDocument' in context;
}
