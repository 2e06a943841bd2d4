import type {
  IActionSparqlSerialize,
  IActorQueryResultSerializeFixedMediaTypesArgs,
  IActorQueryResultSerializeOutput,
} from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import { ActionContextKey } from '@comunica/core';
import type { IQueryOperationResult } from '@comunica/types';
import type { Values } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/lib/internal';
import type { AsyncIterator } from 'asynciterator';
import { Readable } from 'readable-stream';
import { Columns } from './Columns';
import type { ITerminal } from './Fitted';
import { Fitted } from './Fitted';

/** How long the first rows are held back, to size the columns by more than one of them. */
const SAMPLE_MS = 100;
const SAMPLE_ROWS = 100;

/** The `table` format. Comunica's gives every column 50 characters, and cuts off what is longer. */
export class ActorQueryResultSerializeColumns extends ActorQueryResultSerializeFixedMediaTypes {
  /**
   * @param args -
   *   \ @defaultNested {{ "table": 0.6 }} mediaTypePriorities
   *   \ @defaultNested {{ "table": "https://comunica.linkeddatafragments.org/#results_table" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }

  public async runHandle(action: IActionSparqlSerialize): Promise<IActorQueryResultSerializeOutput> {
    const result = action as unknown as IQueryOperationResult;
    const terminal = action.context.get(new ActionContextKey<ITerminal>(PRIVATE_KEYS.terminal));
    const layout = (header: string[]): Columns | Fitted =>
      terminal ? new Fitted(header, terminal) : new Columns(header);
    if (result.type === 'bindings') {
      const order = terminal?.order ?? [];
      const placeOf = ({ value }: { value: string }): number =>
        order.includes(value) ? order.indexOf(value) : order.length;
      const variables = (await result.metadata()).variables
        .map(({ variable }) => variable)
        .sort((one, other) => placeOf(one) - placeOf(other));
      const rows = result.bindingsStream.map<Values>(row => variables.map(variable => row.get(variable)));
      return { data: table(layout(variables.map(variable => variable.value)), rows) };
    }
    if (result.type === 'quads') {
      const rows = result.quadStream.map<Values>(({ subject, predicate, object }) => [subject, predicate, object]);
      return { data: table(layout(['subject', 'predicate', 'object']), rows) };
    }
    return { data: Readable.from([`${await result.execute()}\n`], { objectMode: false }) };
  }
}

function table(columns: Columns | Fitted, rows: AsyncIterator<Values>): Readable {
  const data = new Readable({ read: () => undefined });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    clearTimeout(timer);
    data.push(columns.flush());
  };
  rows.on('error', error => {
    clearTimeout(timer);
    data.destroy(error);
  });
  rows.on('end', () => {
    flush();
    data.push(null);
  });
  rows.on('data', row => {
    if (columns.add(row) >= SAMPLE_ROWS || columns.started) {
      flush();
    } else {
      timer ??= setTimeout(flush, SAMPLE_MS);
    }
  });
  return data;
}
