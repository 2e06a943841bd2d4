import type { ActorRdfParseHtml, IActionRdfParseHtml, IActorRdfParseHtmlOutput } from '@comunica/bus-rdf-parse-html';
import type { Bus, IActorTest } from '@comunica/core';
import type { IActionContext } from '@comunica/types';
import type { IActorFormatArgs } from '@mapless/actor-abstract-format';
import { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import type { IFormat } from '@mapless/model';
import { extractorOf } from './listeners';
import { markup } from './markup';

/** HTML with RDFa, Microdata and scripts, and XML with RDFa. */
export class ActorFormatMarkup extends ActorAbstractFormat {
  private readonly busRdfParseHtml: IActorFormatMarkupArgs['busRdfParseHtml'];

  public constructor(args: IActorFormatMarkupArgs) {
    super(args);
    this.busRdfParseHtml = args.busRdfParseHtml;
  }

  public formatFor(context: IActionContext): IFormat {
    return markup(extractorOf(action => this.addedActors(action), context));
  }

  /** Comunica's own actors are passed over, since they would give the RDFa, Microdata and scripts a second time. */
  private async addedActors(action: IActionRdfParseHtml): Promise<ActorRdfParseHtml[]> {
    const actors: ActorRdfParseHtml[] = [];
    for (const { actor, reply } of this.busRdfParseHtml.publish(action)) {
      const isComunicas = actor.name.startsWith('urn:comunica:default:') && !('swapped' in actor);
      if ((await reply).isPassed() && !isComunicas) {
        actors.push(actor);
      }
    }
    return actors;
  }
}

export interface IActorFormatMarkupArgs extends IActorFormatArgs {
  /**
   * The bus of actors that find further triples in HTML.
   * @default {<npmd:@comunica/bus-rdf-parse-html/^5.0.0/components/ActorRdfParseHtml.jsonld#ActorRdfParseHtml_default_bus>}
   */
  busRdfParseHtml: Bus<ActorRdfParseHtml, IActionRdfParseHtml, IActorTest, IActorRdfParseHtmlOutput>;
}
