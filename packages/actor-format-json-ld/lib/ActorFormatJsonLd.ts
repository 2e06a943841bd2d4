import { KeysRdfParseJsonLd } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import type { IFormat } from '@mapless/model';
import { jsonLd } from './format';

/** JSON-LD, with the options that a query gives Comunica's JSON-LD parser. */
export class ActorFormatJsonLd extends ActorAbstractFormat {
  public formatFor(context: IActionContext): IFormat {
    return jsonLd({
      documentLoader: context.get(KeysRdfParseJsonLd.documentLoader),
      strictValues: context.get(KeysRdfParseJsonLd.strictValues),
      ...context.get(KeysRdfParseJsonLd.parserOptions),
    });
  }
}
