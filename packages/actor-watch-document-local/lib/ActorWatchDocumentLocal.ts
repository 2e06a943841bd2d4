import type { IActorWatchDocumentOutput } from '@mapless/bus-watch-document';
import { ActorWatchDocument } from '@mapless/bus-watch-document';
import { FolderWatcher } from './FolderWatcher';

export class ActorWatchDocumentLocal extends ActorWatchDocument {
  public async run(): Promise<IActorWatchDocumentOutput> {
    return { watcher: new FolderWatcher() };
  }
}
