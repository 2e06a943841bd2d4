import type {
  IActionSparqlSerialize,
  IActorQueryResultSerializeFixedMediaTypesArgs,
  IActorQueryResultSerializeOutput,
} from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import { ActionContextKey } from '@comunica/core';
import type { IQueryOperationResult } from '@comunica/types';
import type { Values } from '@mapless/model';
import type { ITerminal } from '@mapless/row-text';
import { TERMINAL_KEY, textOfRows } from '@mapless/row-text';
import type { AsyncIterator } from 'asynciterator';
import { Readable } from 'readable-stream';
import { PlainTable } from './PlainTable';
import { TerminalTable } from './TerminalTable';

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
    const terminal = action.context.get(new ActionContextKey<ITerminal>(TERMINAL_KEY));
    const layout = (header: string[]): PlainTable | TerminalTable =>
      terminal ? new TerminalTable(header, terminal) : new PlainTable(header);
    if (result.type === 'bindings') {
      const order = terminal?.order ?? [];
      const placeOf = ({ value }: { value: string }): number =>
        order.includes(value) ? order.indexOf(value) : order.length;
      const variables = (await result.metadata()).variables
        .map(({ variable }) => variable)
        .sort((one, other) => placeOf(one) - placeOf(other));
      const names = variables.map(variable => variable.value);
      return { data: table(layout(names), result.bindingsStream, row => names.map(name => row.get(name))) };
    }
    if (result.type === 'quads') {
      const places = ['subject', 'predicate', 'object'] as const;
      return { data: table(layout([...places]), result.quadStream, triple => places.map(place => triple[place])) };
    }
    return { data: Readable.from([`${await result.execute()}\n`], { objectMode: false }) };
  }
}

function table<Row>(
  columns: PlainTable | TerminalTable,
  rows: AsyncIterator<Row>,
  valuesOf: (row: Row) => Values,
): Readable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): string => {
    clearTimeout(timer);
    return columns.flush();
  };
  const data = textOfRows(rows, {
    row(row) {
      if (columns.add(valuesOf(row)) >= SAMPLE_ROWS || columns.started) {
        return flush();
      }
      timer ??= setTimeout(() => data.push(flush()), SAMPLE_MS);
      return '';
    },
    get foot() {
      return flush();
    },
  });
  return data.on('close', () => clearTimeout(timer));
}
