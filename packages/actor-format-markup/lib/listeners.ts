import type { ActorRdfParseHtml, IActionRdfParseHtml, IHtmlParseListener } from '@comunica/bus-rdf-parse-html';
import { KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import type { IElement } from './elements';
import type { Extractor } from './readMarkup';

/** Finds triples with actors of Comunica's bus for HTML, each of which listens to the tags and the text of a page. */
export function extractorOf(
  actorsFor: (action: IActionRdfParseHtml) => Promise<ActorRdfParseHtml[]>,
  queryContext: IActionContext,
): Extractor {
  return async (elements, { baseIRI, mediaType, factory }, onQuad) => {
    const context = queryContext.set(KeysInitQuery.dataFactory, factory);
    const ignore = (): void => undefined;
    const headers = new Headers({ 'content-type': mediaType });
    const action: IActionRdfParseHtml = {
      context,
      baseIRI,
      headers,
      emit: quad => onQuad(factory.adopt(quad)),
      error: ignore,
      end: ignore,
    };
    for (const actor of await actorsFor(action)) {
      await new Promise<void>((end, error) => {
        actor
          .run({ ...action, end, error }, undefined)
          .then(({ htmlParseListener }) => {
            elements.filter(({ parent }) => !parent).forEach(root => tell(htmlParseListener, root));
            htmlParseListener.onEnd();
          })
          .catch(error);
      });
    }
  };
}

function tell(listener: IHtmlParseListener, node: IElement | string): void {
  if (typeof node === 'string') {
    listener.onText(node);
    return;
  }
  listener.onTagOpen(node.name, { ...node.attributes } as Record<string, string>);
  node.children.forEach(child => tell(listener, child));
  listener.onTagClose();
}
