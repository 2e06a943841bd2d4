import type {
  IActionSparqlSerialize,
  IActorQueryResultSerializeFixedMediaTypesArgs,
  IActorQueryResultSerializeOutput,
} from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type { IQueryOperationResultQuads } from '@comunica/types';
import { textOfRows } from '@mapless/row-text';
import { RdfXmlWriter } from './RdfXmlWriter';

export class ActorQueryResultSerializeRdfXml extends ActorQueryResultSerializeFixedMediaTypes {
  /**
   * @param args -
   *   \ @defaultNested {{ "application/rdf+xml": 0.1 }} mediaTypePriorities
   *   \ @defaultNested {{ "application/rdf+xml": "http://www.w3.org/ns/formats/RDF_XML" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }

  public override async testHandleChecked({ type }: IActionSparqlSerialize): Promise<TestResult<boolean>> {
    return type === 'quads' ? passTest(true) : failTest('RDF/XML can only hold triples');
  }

  public async runHandle(action: IActionSparqlSerialize): Promise<IActorQueryResultSerializeOutput> {
    const { quadStream } = action as unknown as IQueryOperationResultQuads;
    const writer = new RdfXmlWriter();
    const data = textOfRows(quadStream, {
      head: writer.start(),
      row: triple => writer.triple(triple),
      get foot() {
        return writer.end();
      },
    });
    return { data };
  }
}
