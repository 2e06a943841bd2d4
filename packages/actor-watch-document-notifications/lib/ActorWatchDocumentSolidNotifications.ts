import type { IActorArgs, IActorTest } from '@comunica/core';
import type { IActionWatchDocument, IActorWatchDocumentOutput } from '@mapless/bus-watch-document';
import { ActorWatchDocument } from '@mapless/bus-watch-document';
import { ChannelPool } from './ChannelPool';
import { SolidNotifications } from './SolidNotifications';

/** Hears of changes by the Solid Notifications Protocol, with the query's login. */
export class ActorWatchDocumentSolidNotifications extends ActorWatchDocument {
  private readonly pool: ChannelPool;

  public constructor(args: IActorWatchDocumentSolidNotificationsArgs) {
    super(args);
    this.pool = new ChannelPool(access => new SolidNotifications(access), args.maxChannels);
  }

  public async run(action: IActionWatchDocument): Promise<IActorWatchDocumentOutput> {
    return { watcher: this.pool.watcherFor(action) };
  }
}

export interface IActorWatchDocumentSolidNotificationsArgs extends IActorArgs<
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
