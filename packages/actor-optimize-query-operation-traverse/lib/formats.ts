import type { ActorRdfParse, MediatorRdfParseHandle } from '@comunica/bus-rdf-parse';
import type { IActionContext } from '@comunica/types';
import type { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import { Formats } from '@mapless/look-up/internal';
import type { IFormat } from '@mapless/model';
import { formatsOfParser } from './streamParsers';

/**
 * The formats of the actors on Comunica's bus for RDF parsers. Where two have one media type, a parser that the
 * configuration has swapped for one of Comunica's comes first, and then a format that needs no streams.
 */
export async function formatsOf(mediator: MediatorRdfParseHandle, context: IActionContext): Promise<Formats> {
  const swapped: IFormat[] = [];
  const direct: IFormat[] = [];
  const streamed: IFormat[] = [];
  for (const { actor, reply } of mediator.bus.publish({ context, mediaTypes: true } as never)) {
    if (!(await reply).isPassed()) {
      continue;
    }
    if ('formatFor' in actor) {
      direct.push((actor as unknown as ActorAbstractFormat).formatFor(context));
    } else {
      const formats = await formatsOfParser(actor as unknown as ActorRdfParse, context);
      ('swapped' in actor ? swapped : streamed).push(...formats);
    }
  }
  return new Formats([...swapped, ...direct, ...streamed]);
}
