import type { ILiveAnswer, ILiveQuery } from '@mapless/model';
import type { Row } from '../rows';
import { differenceOf } from '../rows';

/** Whether a reader who has the one answer has to be told of the other. */
export function isNews(before: ILiveAnswer<Row>, after: ILiveAnswer<Row>): boolean {
  return (
    after.rows !== before.rows || after.status !== before.status || after.report?.complete !== before.report?.complete
  );
}

/** The answers of a live query, each with its difference from the last that this reader has taken. */
export async function* changesOf(
  live: Pick<ILiveQuery<Row>, 'current' | 'subscribe'>,
): AsyncGenerator<ILiveAnswer<Row>> {
  let taken: ILiveAnswer<Row> = { rows: [], added: [], removed: [], status: 'loading' };
  let wake: (() => void) | undefined;
  const stop = live.subscribe(() => wake?.());
  try {
    while (live.current.status !== 'closed') {
      const answer = { ...live.current, ...differenceOf(taken.rows, live.current.rows, true) };
      if (isNews(taken, answer)) {
        yield (taken = answer);
      } else {
        await new Promise<void>(resolve => (wake = resolve));
      }
      if (taken.status === 'failed') {
        throw taken.error!;
      }
    }
  } finally {
    stop();
  }
}
