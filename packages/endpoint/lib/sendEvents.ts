import { messageOf, XSD } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { AsyncIterator } from 'asynciterator';
import type { IEndpointEngine } from './options';
import type { IOrder } from './Policy';
import { prepare } from './prepare';
import type { IReply } from './Reply';
import type { JsonTerm, WalkEvent } from './wire';

const BATCH_LENGTH = 2 ** 16;

/** Answers a query with all that happens in its run, one JSON object to a line. */
export async function sendEvents(
  engine: IEndpointEngine,
  order: IOrder,
  reply: IReply,
  signal: AbortSignal,
): Promise<void> {
  let batch = '';
  let isOpen = false;
  const flush = (): void => {
    if (isOpen && batch) {
      reply.write(batch);
      batch = '';
    }
  };
  const send = (event: WalkEvent): void => {
    if (!batch) {
      setImmediate(flush);
    }
    batch += `${JSON.stringify(event)}\n`;
    if (batch.length > BATCH_LENGTH) {
      flush();
    }
  };

  let documents: string[] = [];
  let last: WalkEvent | undefined;
  const result = await prepare(engine, order, {
    signal,
    onLink: event => send({ type: 'link', ...event }),
    onDocument: event => send({ type: 'document', ...event }),
    onFailure: event => send({ type: 'failure', ...event }),
    onNotice: (message, about) =>
      about === 'query' ? send({ type: 'notice', message }) : order.context.onNotice?.(message, about),
    onRow(row, urls) {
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
  const sendRow = (values: (JsonTerm | null)[], from: string[]): void =>
    send({ type: 'row', ms: Math.round(performance.now() - start), values, documents: from });

  reply.describe('application/x-ndjson');
  reply.write(`${JSON.stringify({ type: 'head', form, variables } satisfies WalkEvent)}\n`);
  isOpen = true;
  flush();
  let stream: AsyncIterator<unknown> | undefined;
  try {
    if (result.resultType === 'boolean') {
      sendRow([{ type: 'literal', value: String(await result.execute()), datatype: `${XSD}boolean` }], documents);
    } else {
      stream = (await result.execute()) as AsyncIterator<unknown>;
      for await (const item of stream) {
        if (form === 'quads') {
          const { subject, predicate, object } = item as RDF.Quad;
          sendRow([subject, predicate, object].map(jsonOf), []);
        }
        await reply.drained(signal);
      }
    }
  } catch (error) {
    send({ type: 'error', message: messageOf(signal.reason ?? error) });
  } finally {
    stream?.destroy();
  }
  if (last) {
    send(last);
  }
  isOpen = false;
  reply.end(batch);
}

function jsonOf(term: RDF.Term | undefined): JsonTerm | null {
  if (!term) {
    return null;
  }
  switch (term.termType) {
    case 'Literal': {
      const { value, language, direction, datatype } = term;
      return language
        ? { type: 'literal', value, 'xml:lang': language, 'its:dir': direction || undefined }
        : { type: 'literal', value, datatype: datatype.value === `${XSD}string` ? undefined : datatype.value };
    }
    case 'Quad':
      return {
        type: 'triple',
        value: { subject: jsonOf(term.subject)!, predicate: jsonOf(term.predicate)!, object: jsonOf(term.object)! },
      };
    default:
      return { type: term.termType === 'BlankNode' ? 'bnode' : 'uri', value: term.value };
  }
}
