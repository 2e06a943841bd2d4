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
import { JsonLdWriter } from './JsonLdWriter';

export class ActorQueryResultSerializeJsonLd extends ActorQueryResultSerializeFixedMediaTypes {
  /**
   * @param args -
   *   \ @defaultNested {{ "application/ld+json": 0.9 }} mediaTypePriorities
   *   \ @defaultNested {{ "application/ld+json": "http://www.w3.org/ns/formats/JSON-LD" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }

  public override async testHandleChecked({ type }: IActionSparqlSerialize): Promise<TestResult<boolean>> {
    return type === 'quads' ? passTest(true) : failTest('JSON-LD can only hold triples');
  }

  public async runHandle(action: IActionSparqlSerialize): Promise<IActorQueryResultSerializeOutput> {
    const { quadStream } = action as unknown as IQueryOperationResultQuads;
    const writer = new JsonLdWriter();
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
