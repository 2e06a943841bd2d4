import type { AsyncIterator } from 'asynciterator';
import { Readable } from 'readable-stream';

/** In characters. A chunk is all the rows that are ready, up to this. */
const CHUNK = 2 ** 15;

export interface ILayout<Row> {
  head?: string;
  /** Throws if the format cannot hold the row. */
  row(row: Row): string;
  /** Stands between two rows. */
  separator?: string;
  /** Is read after the last row. */
  readonly foot?: string;
}

/** The text of a stream of rows. They are read only as fast as the text is. A chunk for each row would cost more than the join that makes them. */
export function textOfRows<Row>(rows: AsyncIterator<Row>, layout: ILayout<Row>): Readable {
  const { head = '', separator = '' } = layout;
  let before = '';
  let isWanted = false;
  const flow = (): void => {
    while (isWanted) {
      let text = '';
      try {
        for (let row; text.length < CHUNK && (row = rows.read()); before = separator) {
          text += before + layout.row(row);
        }
      } catch (error) {
        rows.destroy(error as Error);
        return;
      }
      if (!text) {
        return;
      }
      isWanted = data.push(text);
    }
  };
  const data = new Readable({
    read() {
      isWanted = true;
      flow();
    },
  });
  data.push(head);
  const end = (): void => {
    data.push(layout.foot ?? '');
    data.push(null);
  };
  rows.on('readable', flow).on('error', error => data.destroy(error));
  if (rows.ended) {
    end();
  } else {
    rows.on('end', end);
  }
  return data;
}
