import { messageOf, XSD } from '@mapless/model';
import { withHooks } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { AsyncIterator } from 'asynciterator';
import { CostMeter } from './CostMeter';
import { jsonOf } from './jsonOf';
import type { IEndpointEngine } from './options';
import type { IOrder } from './Policy';
import { prepare } from './prepare';
import { Sampler } from './Sampler';
import type { ISample, JsonTerm, WalkEvent } from './wire';

export interface IEventSink {
  send(event: WalkEvent): void;
  /** Nothing if the reader keeps up. */
  drained(): Promise<unknown> | undefined;
}

/** Runs a query and tells all that happens, `head` first. A query that cannot start rejects before any event. */
export async function tellEvents(
  engine: IEndpointEngine,
  order: IOrder,
  sink: IEventSink,
  signal: AbortSignal,
): Promise<void> {
  let beforeHead: WalkEvent[] | undefined = [];
  const send = (event: WalkEvent): unknown => (beforeHead ? beforeHead.push(event) : sink.send(event));
  const sampler = new Sampler();
  const meter = new CostMeter(cost => send({ type: 'cost', ...cost }));
  let lookUps = 0;
  let sample: ISample | undefined;
  let documents: string[] = [];
  let last: WalkEvent | undefined;
  const result = await prepare(engine, order, {
    signal,
    ...withHooks(
      {},
      {
        // The engine calls `onTriples` just before `onDocument`.
        onTriples: ({ quads }, matched) => (sample = sampler.sampleOf(quads, matched)),
        onLookUp: meter.onLookUp,
        onFound: meter.onFound,
      },
    ),
    onLink: event => send({ type: 'link', ...event }),
    onDocument(event) {
      send({ type: 'document', ...event, ...sample });
      sample = undefined;
    },
    onFailure: event => send({ type: 'failure', ...event }),
    onNotice: (message, about, facts) =>
      about === 'query' ? send({ type: 'notice', message, facts }) : order.context.onNotice?.(message, about, facts),
    onRow(row, urls) {
      lookUps = meter.ofNextRow();
      if (result.resultType === 'bindings') {
        sendRow(
          variables.map(name => jsonOf(row.get(name))),
          urls,
        );
      }
      documents = urls;
    },
    onReport: report => (last = { type: 'report', ...report }),
  });
  const form = result.resultType as 'bindings' | 'quads' | 'boolean';
  let variables = form === 'quads' ? ['subject', 'predicate', 'object'] : ['answer'];
  if (result.resultType === 'bindings') {
    variables = (await result.metadata()).variables.map(({ value }) => value);
  }
  const start = performance.now();
  const sendRow = (values: (JsonTerm | null)[], from: string[]): unknown =>
    send({ type: 'row', ms: Math.round(performance.now() - start), lookUps, values, documents: from });

  sink.send({ type: 'head', form, variables });
  beforeHead.forEach(event => sink.send(event));
  beforeHead = undefined;
  let stream: AsyncIterator<unknown> | undefined;
  try {
    if (result.resultType === 'boolean') {
      const answer = await result.execute();
      // It takes the whole walk to say no.
      lookUps = answer ? lookUps : meter.lookUps;
      sendRow([{ type: 'literal', value: String(answer), datatype: `${XSD}boolean` }], documents);
    } else {
      stream = (await result.execute()) as AsyncIterator<unknown>;
      for await (const item of stream) {
        if (form === 'quads') {
          const { subject, predicate, object } = item as RDF.Quad;
          sendRow([subject, predicate, object].map(jsonOf), []);
        }
        await sink.drained();
      }
    }
  } catch (error) {
    meter.stop();
    send({ type: 'error', message: messageOf(signal.reason ?? error) });
  } finally {
    stream?.destroy();
    meter.stop();
  }
  if (last) {
    send(last);
  }
}
