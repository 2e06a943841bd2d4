import type { IHttpClient, IReport } from '@mapless/model';
import { withHooks } from '@mapless/model/internal';
import type { Recorder } from '@mapless/recording/internal';
import type { AsyncIterator } from 'asynciterator';
import type { IEngine, IQueryContext } from '../engine';

export interface IMeasure {
  report: IReport;
  lookUps: number;
  /** The look-ups up to the first row, half of the rows, and the last row. Nothing without a row. */
  times?: [first: number, half: number, last: number];
}

/** Runs a query over a recording, and counts the look-ups before each row. */
export async function measure(
  engine: IEngine,
  query: string,
  context: IQueryContext,
  recorder: Recorder,
): Promise<IMeasure> {
  const found: number[] = [];
  let lookUps = 0;
  let report!: IReport;
  let rows: AsyncIterator<unknown> | undefined;
  const drain = (): void => {
    while (rows && rows.read() !== null) {
      found.push(lookUps);
    }
  };
  // The rows that wait for the reader came before this look-up, however late the reader is told of them.
  const count = (): unknown => (drain(), lookUps++);
  const watched = { ...context, onReport: (final: IReport) => (report = final) };
  const result = await engine.query(
    query,
    withHooks(watched, { wrapClient: (client, options) => counting(recorder.wrap(client, options), count) }),
  );
  if (result.resultType === 'boolean') {
    found.push(...((await result.execute()) ? [lookUps] : []));
  } else {
    const stream = (rows = (await result.execute()) as AsyncIterator<unknown>);
    await new Promise(
      (resolve, reject) => stream.on('readable', drain).on('end', resolve).on('error', reject).readable && drain(),
    );
  }
  const times: IMeasure['times'] = [found[0], found[Math.ceil(found.length / 2) - 1], found[found.length - 1]];
  return { report, lookUps, times: found.length > 0 ? times : undefined };
}

/** Calls `count` as each request is about to be answered. The event loop turns first, so that earlier rows are out. */
function counting(client: IHttpClient, count: () => void): IHttpClient {
  const beforeAnswer = (): Promise<void> => new Promise(setImmediate).then(count);
  return { ...client, request: request => client.request(request).finally(beforeAnswer) };
}
