import type { QueryType } from '@comunica/types';
import type { IReport } from '@mapless/model';
import type { AsyncIterator } from 'asynciterator';
import { RESULTS_JSON } from './formats';
import type { IEndpointEngine } from './options';
import type { IOrder } from './Policy';
import { prepare } from './prepare';
import { Refusal } from './Refusal';
import type { IReply } from './Reply';

/** Answers a query of the protocol. The status waits for the first row, so an early failure gets its own. */
export async function sendResults(
  engine: IEndpointEngine,
  order: IOrder,
  reply: IReply,
  signal: AbortSignal,
  formatOf: (resultType: string) => string,
): Promise<void> {
  let report: IReport | undefined;
  let rows = 0;
  let result = await prepare(engine, order, { signal, onReport: final => (report = final) });
  let stream: AsyncIterator<unknown> | undefined;
  let type: string;
  let held: Buffer[] = [];
  try {
    if (result.resultType !== 'boolean') {
      stream = ((await result.execute()) as AsyncIterator<unknown>).filter(() => ++rows > 0);
    }
    type = formatOf(result.resultType);
    const answer = stream ?? (await result.execute());
    result = { ...result, execute: async () => answer } as QueryType;
    reply.describe(
      contentType(type),
      `Mapless-Ended, Mapless-Complete, Mapless-Failures${order.context.focus ? ', Mapless-Open-Patterns' : ''}`,
    );
    for await (const chunk of (await engine.resultToString(result, type)).data) {
      held.push(Buffer.from(chunk));
      // What follows the report holds the format's ending, which only a whole answer gets.
      if (rows > 0 && !report) {
        reply.write(Buffer.concat(held));
        held = [];
        await reply.drained(signal);
      }
    }
  } catch (error) {
    throw Refusal.from(signal.reason ?? error, report?.ended === 'failed' ? 502 : 500);
  } finally {
    stream?.destroy();
  }
  const rest = Buffer.concat(held).toString();
  conclude(reply, report!, order, type === RESULTS_JSON ? withReport(rest, report!) : rest);
}

export function contentType(type: string): string {
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

function withReport(ending: string, report: IReport): string {
  return `${ending.slice(0, ending.lastIndexOf('}'))},\n"report": ${JSON.stringify(report)}}\n`;
}

function conclude(reply: IReply, report: IReport, { partial }: IOrder, rest: string): void {
  const { ended, complete, documents, failures, openPatterns } = report;
  const fields = {
    'Mapless-Ended': ended,
    'Mapless-Complete': String(complete),
    'Mapless-Failures': String(failures.length),
    ...(openPatterns && { 'Mapless-Open-Patterns': String(openPatterns.length) }),
  };
  if (!complete && !partial) {
    const isWhole = ended === 'max-time' || ended === 'max-memory';
    const message = isWhole
      ? `The bound ${ended} ended the query after ${documents} documents.`
      : `The bound ${ended} cut the walk short after ${documents} documents. Add partial=true to take what they give.`;
    throw new Refusal(ended === 'timeout' || ended === 'max-time' ? 504 : 422, message, fields);
  }
  reply.end(rest, fields);
}
