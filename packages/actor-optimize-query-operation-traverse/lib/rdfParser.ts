import type { MediatorRdfParseHandle } from '@comunica/bus-rdf-parse';
import { KeysInitQuery, KeysRdfParseJsonLd } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import type { Parse } from '@mapless/look-up';

/** Parses with the actors on Comunica's RDF parse bus. Remote JSON-LD contexts come from the query's own look-ups. */
export function rdfParser(mediator: MediatorRdfParseHandle, queryContext: IActionContext): Parse {
  return async ({ text, mediaType, baseIRI, headers, factory, loadContext }, onQuad) => {
    const { Readable } = await import('readable-stream');
    const context = queryContext
      .set(KeysInitQuery.dataFactory, factory)
      .setDefault(KeysRdfParseJsonLd.documentLoader, { load: loadContext });
    const data = new Readable({ objectMode: true, read: () => undefined });
    const link = headers.link && new Headers({ link: headers.link });
    const action = {
      context,
      handle: { context, data, metadata: { baseIRI }, headers: link || undefined },
      handleMediaType: mediaType,
    };
    const choice = await mediator.mediateActor(action);
    if (choice.isFailed()) {
      throw new Error(mediaType ? `No parser for the media type ${mediaType}` : 'The response has no media type');
    }
    const { handle } = await choice.get()!.runObservable(action, choice.getSideData());
    await new Promise((resolve, reject) => {
      handle.data.on('error', reject).on('end', resolve).on('data', onQuad);
      data.push(text);
      data.push(null);
    });
  };
}
