import type { ActorRdfParse, MediatorRdfParseHandle } from '@comunica/bus-rdf-parse';
import type { IActionContext } from '@comunica/types';
import type { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import { Formats } from '@mapless/look-up/lib/internal';
import type { IFormat } from '@mapless/model';
import { formatsOfParser } from './streamParsers';

/** The formats of the actors on Comunica's bus for RDF parsers. Those that need no streams come first. */
export async function formatsOf(mediator: MediatorRdfParseHandle, context: IActionContext): Promise<Formats> {
  const direct: IFormat[] = [];
  const streamed: IFormat[] = [];
  for (const { actor, reply } of mediator.bus.publish({ context, mediaTypes: true } as never)) {
    if (!(await reply).isPassed()) {
      continue;
    }
    if ('formatFor' in actor) {
      direct.push((actor as unknown as ActorAbstractFormat).formatFor(context));
    } else {
      streamed.push(...(await formatsOfParser(actor as unknown as ActorRdfParse, mediator, context)));
    }
  }
  return new Formats([...direct, ...streamed]);
}
