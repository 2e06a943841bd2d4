import type { IActorArgs, IActorTest } from '@comunica/core';
import type { IActionWatchDocument, IActorWatchDocumentOutput } from '@mapless/bus-watch-document';
import { ActorWatchDocument } from '@mapless/bus-watch-document';
import { ChannelPool } from './ChannelPool';
import { UpdatesVia } from './UpdatesVia';

/** Hears of changes on the WebSocket that the header `Updates-Via` names. */
export class ActorWatchDocumentUpdatesVia extends ActorWatchDocument {
  private readonly pool: ChannelPool;

  public constructor(args: IActorWatchDocumentUpdatesViaArgs) {
    super(args);
    this.pool = new ChannelPool(access => new UpdatesVia(access), args.maxChannels);
  }

  public async run(action: IActionWatchDocument): Promise<IActorWatchDocumentOutput> {
    return { watcher: this.pool.watcherFor(action) };
  }
}

export interface IActorWatchDocumentUpdatesViaArgs extends IActorArgs<
  IActionWatchDocument,
  IActorTest,
  IActorWatchDocumentOutput
> {
  /**
   * How many documents are subscribed to, over all live queries of the engine. The others are polled.
   * @range {integer}
   * @default {100}
   */
  maxChannels: number;
}
