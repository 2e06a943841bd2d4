import type {
  IActionSparqlSerialize,
  IActorQueryResultSerializeFixedMediaTypesArgs,
  IActorQueryResultSerializeOutput,
} from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type { IQueryOperationResultBindings, IQueryOperationResultBoolean } from '@comunica/types';
import { Readable } from 'readable-stream';
import { rowsAsJson } from './rowsAsJson';

/** Writes the same text as Comunica's actor, which takes longer over a row than the join does. */
export class ActorQueryResultSerializeSparqlJsonBatched extends ActorQueryResultSerializeFixedMediaTypes {
  /**
   * @param args -
   *   \ @defaultNested {{ "application/sparql-results+json": 0.8 }} mediaTypePriorities
   *   \ @defaultNested {{ "application/sparql-results+json": "http://www.w3.org/ns/formats/SPARQL_Results_JSON" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }

  public override async testHandleChecked({ type }: IActionSparqlSerialize): Promise<TestResult<boolean>> {
    return type === 'bindings' || type === 'boolean'
      ? passTest(true)
      : failTest('SPARQL JSON can only hold the answer of a SELECT or ASK query');
  }

  public async runHandle(action: IActionSparqlSerialize): Promise<IActorQueryResultSerializeOutput> {
    const result = action as unknown as IQueryOperationResultBindings | IQueryOperationResultBoolean;
    if (result.type === 'boolean') {
      return { data: Readable.from([`{"head": {},\n"boolean":${await result.execute()}\n}\n`], { objectMode: false }) };
    }
    const names = (await result.metadata()).variables.map(({ variable }) => variable.value);
    return { data: rowsAsJson(names, result.bindingsStream) };
  }
}
