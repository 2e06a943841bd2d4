import type { IReplacement, Send } from '@mapless/bus-write-document';
import type { IContent } from '@mapless/model';

export type IStored = IContent & Pick<IReplacement, 'text' | 'parse'>;

/** What writing needs of the Web. Every URL has been read before, and so has passed the address guard. */
export interface IConnection {
  send: Send;
  /** Reads a document again as it was read before, but uncompressed. Nothing if it is no longer at this URL. */
  reread(url: string): Promise<IContent | undefined>;
  /** Reads a document in the format that the server prefers, which is that in which it stores it. */
  readStored(url: string): Promise<IStored>;
}
