import type { ActorRdfParse, IActorOutputRdfParseHandle } from '@comunica/bus-rdf-parse';
import { KeysInitQuery, KeysRdfParseJsonLd } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import { inPieces } from '@mapless/look-up';
import type { IFormat, IReadTask, OnQuad } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** A body of such a type is text, in whatever encoding, and the parser gets it as UTF-8. Any other is left as it is. */
const TEXT = /^text\/|[/+](?:json|xml)$/u;

/** A parser as Comunica has them. It may list the extensions of its files, each with its media type. */
type Parser = ActorRdfParse & { fileExtensions?: Record<string, string> };

/** One format for each media type of a parser that takes a stream of bytes and gives a stream of quads. */
export async function formatsOfParser(parser: Parser, context: IActionContext): Promise<IFormat[]> {
  return Object.entries(await parser.getMediaTypes(context)).map(([type, preference]) => ({
    mediaTypes: { [type]: preference },
    extensions: parser.fileExtensions ?? { [extensionOf(type)]: type },
    isBinary: !TEXT.test(type),
    read: (task, onQuad) => parse({ ...task, mediaType: type }, onQuad, parser, context),
  }));
}

/** The last name in a media type, before any suffix: `application/vnd.acme.notes+json` gives `notes`. */
function extensionOf(mediaType: string): string {
  return mediaType.replace(/\+.*/u, '').replace(/^.*[/.](?:x-)?/u, '');
}

async function parse(task: IReadTask, onQuad: OnQuad, parser: Parser, queryContext: IActionContext): Promise<void> {
  const { mediaType, baseIRI, bytes, factory } = task;
  const { Readable } = await import('./streams');
  const context = queryContext
    .set(KeysInitQuery.dataFactory, factory)
    .setDefault(KeysRdfParseJsonLd.documentLoader, { load: task.loadContext });
  const data = new Readable({ read: () => undefined });
  const headers = new Headers({ 'content-type': mediaType });
  const action = { context, handle: { context, data, metadata: { baseIRI }, headers }, handleMediaType: mediaType };
  const verdict = await parser.test(action);
  if (verdict.isFailed()) {
    throw new Error(`The parser for ${mediaType} refuses it: ${verdict.getFailMessage()}`);
  }
  async function feed(): Promise<void> {
    await (bytes ? data.push(bytes) : inPieces(task, piece => data.push(piece)));
    data.push(null);
  }
  async function drain(): Promise<void> {
    const { handle } = (await parser.runObservable(action, undefined)) as IActorOutputRdfParseHandle;
    await new Promise((resolve, reject) => {
      handle.data.on('error', reject).on('end', resolve);
      handle.data.on('data', (quad: RDF.Quad) => {
        try {
          onQuad(factory.adopt(quad));
        } catch (cause) {
          reject(new Error(`The parser for ${mediaType} gave something that is no quad`, { cause }));
        }
      });
    });
  }
  // The two run side by side, since a parser may read all of its input before it returns.
  await Promise.all([drain(), feed()]);
}
