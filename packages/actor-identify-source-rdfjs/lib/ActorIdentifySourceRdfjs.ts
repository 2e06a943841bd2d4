import type { IActionIdentifySource, IActorIdentifySourceOutput } from '@mapless/bus-identify-source';
import { ActorIdentifySource } from '@mapless/bus-identify-source';
import type { ISourceType } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { isStore, readStore } from './store';

/** A store is read once, when the walk starts. */
export class ActorIdentifySourceRdfjs extends ActorIdentifySource {
  public async run({ patterns, options }: IActionIdentifySource): Promise<IActorIdentifySourceOutput> {
    // Under entailment, an axiom that comes later can make any triple matter.
    const wanted = options.entailment === 'none' ? patterns : undefined;
    const open: ISourceType['open'] = ({ value }, agent) => {
      if (!isStore(value)) {
        throw new UsageError(`A source of the type ${this.strategy} must be an RDF/JS store or dataset.`);
      }
      return [{ load: () => readStore(value, agent.terms(), wanted) }];
    };
    return { sourceType: { open } };
  }
}
