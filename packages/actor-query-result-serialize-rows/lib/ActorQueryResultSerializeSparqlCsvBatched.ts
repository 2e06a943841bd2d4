import { ActorQueryResultSerializeSparqlCsv } from '@comunica/actor-query-result-serialize-sparql-csv';
import type { IActorQueryResultSerializeFixedMediaTypesArgs } from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import { cellsOf } from '@mapless/row-text';
import type { Layout } from './rows';
import { inPlaceOf } from './rows';

const layout: Layout = names => {
  const cells = cellsOf(names, ',', ActorQueryResultSerializeSparqlCsv.bindingToCsvBindings);
  return { head: `${names.join(',')}\r\n`, row: row => `${cells(row)}\r\n` };
};

export class ActorQueryResultSerializeSparqlCsvBatched extends ActorQueryResultSerializeFixedMediaTypes {
  public override readonly testHandleChecked = ActorQueryResultSerializeSparqlCsv.prototype.testHandleChecked;
  public readonly runHandle = inPlaceOf(ActorQueryResultSerializeSparqlCsv.prototype, layout);

  /**
   * @param args -
   *   \ @defaultNested {{ "text/csv": 0.75 }} mediaTypePriorities
   *   \ @defaultNested {{ "text/csv": "http://www.w3.org/ns/formats/SPARQL_Results_CSV" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }
}
