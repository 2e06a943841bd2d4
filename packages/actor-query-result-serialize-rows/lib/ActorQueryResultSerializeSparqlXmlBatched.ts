import { ActorQueryResultSerializeSparqlXml } from '@comunica/actor-query-result-serialize-sparql-xml';
import type { IActorQueryResultSerializeFixedMediaTypesArgs } from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import { inPlaceOf } from './rows';
import { layout } from './xml';

export class ActorQueryResultSerializeSparqlXmlBatched extends ActorQueryResultSerializeFixedMediaTypes {
  public override readonly testHandleChecked = ActorQueryResultSerializeSparqlXml.prototype.testHandleChecked;
  public readonly runHandle = inPlaceOf(ActorQueryResultSerializeSparqlXml.prototype, layout);

  /**
   * @param args -
   *   \ @defaultNested {{ "application/sparql-results+xml": 0.8 }} mediaTypePriorities
   *   \ @defaultNested {{ "application/sparql-results+xml": "http://www.w3.org/ns/formats/SPARQL_Results_XML" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }
}
