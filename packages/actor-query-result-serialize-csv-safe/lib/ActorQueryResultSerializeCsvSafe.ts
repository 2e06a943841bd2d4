import type {
  IActionSparqlSerialize,
  IActorQueryResultSerializeFixedMediaTypesArgs,
  IActorQueryResultSerializeOutput,
} from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type { IQueryOperationResultBindings } from '@comunica/types';
import { cellsOf, textOfRows } from '@mapless/row-text';
import { cellOf } from './cells';

/** Without it, Excel reads a file in the system's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';

/** The `csv-safe` format. Anyone can publish a literal, and in standard CSV a spreadsheet would run it as a formula. */
export class ActorQueryResultSerializeCsvSafe extends ActorQueryResultSerializeFixedMediaTypes {
  /**
   * @param args -
   *   \ @defaultNested {{ "csv-safe": 0.1 }} mediaTypePriorities
   *   \ @defaultNested {{ "csv-safe": "http://www.w3.org/ns/formats/SPARQL_Results_CSV" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }

  public override async testHandleChecked({ type }: IActionSparqlSerialize): Promise<TestResult<boolean>> {
    return type === 'bindings' ? passTest(true) : failTest('CSV can only hold the rows of a SELECT query');
  }

  public async runHandle(action: IActionSparqlSerialize): Promise<IActorQueryResultSerializeOutput> {
    const result = action as unknown as IQueryOperationResultBindings;
    const names = (await result.metadata()).variables.map(({ variable }) => variable.value);
    const cells = cellsOf(names, ',', cellOf);
    const head = `${BYTE_ORDER_MARK}${names.join(',')}\r\n`;
    return { data: textOfRows(result.bindingsStream, { head, row: row => `${cells(row)}\r\n` }) };
  }
}
