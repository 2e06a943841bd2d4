import type { IActionWatchDocument, IActorWatchDocumentOutput } from '@mapless/bus-watch-document';
import { ActorWatchDocument } from '@mapless/bus-watch-document';
import { Poller } from './Poller';

export class ActorWatchDocumentPoll extends ActorWatchDocument {
  public async run({ options }: IActionWatchDocument): Promise<IActorWatchDocumentOutput> {
    return { watcher: new Poller(options.poll! * 1000) };
  }
}
