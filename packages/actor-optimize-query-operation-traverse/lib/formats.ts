import type { MediatorRdfParseHandle } from '@comunica/bus-rdf-parse';
import { KeysInitQuery, KeysRdfParseJsonLd } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import type { Parse } from '@mapless/look-up/lib/internal';
import { Formats, inPieces } from '@mapless/look-up/lib/internal';

/** The formats of the actors on Comunica's RDF parse bus. */
export async function formatsOf(mediator: MediatorRdfParseHandle, queryContext: IActionContext): Promise<Formats> {
  const parse: Parse = async ({ text, mediaType, baseIRI, factory, loadContext, rest }, onQuad) => {
    const { Readable } = await import('./streams');
    const context = queryContext
      .set(KeysInitQuery.dataFactory, factory)
      .setDefault(KeysRdfParseJsonLd.documentLoader, { load: loadContext });
    const data = new Readable({ objectMode: true, read: () => undefined });
    const action = {
      context,
      handle: {
        context,
        data,
        metadata: { baseIRI },
        headers: new Headers({ 'content-type': mediaType.replaceAll(/[^ -~]/gu, '') }),
      },
      handleMediaType: mediaType,
    };
    const choice = await mediator.mediateActor(action);
    if (choice.isFailed()) {
      throw new Error(mediaType ? `No parser for the media type ${mediaType}` : 'The response has no media type');
    }
    const { handle } = await choice.get()!.runObservable(action, choice.getSideData());
    const feed = async (): Promise<void> => {
      await inPieces({ text, rest }, piece => data.push(piece));
      data.push(null);
    };
    await new Promise((resolve, reject) => {
      handle.data.on('error', reject).on('end', resolve).on('data', onQuad);
      feed().catch(reject);
    });
  };
  const documentLoader = queryContext.get(KeysRdfParseJsonLd.documentLoader);
  parse.jsonLdOptions = {
    ...(documentLoader && { documentLoader }),
    strictValues: queryContext.get(KeysRdfParseJsonLd.strictValues),
    ...queryContext.get(KeysRdfParseJsonLd.parserOptions),
  };
  return new Formats(parse);
}
