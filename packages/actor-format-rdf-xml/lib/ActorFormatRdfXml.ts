import { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import type { IFormat } from '@mapless/model';
import { RDF_XML } from './format';

/** RDF/XML. */
export class ActorFormatRdfXml extends ActorAbstractFormat {
  public formatFor(): IFormat {
    return RDF_XML;
  }
}
