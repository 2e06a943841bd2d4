import type { Send } from '@mapless/bus-write-document';
import type { Agent } from '@mapless/look-up/internal';
import { mediaTypeOf, UnreadableError } from '@mapless/look-up/internal';
import type { IContent } from '@mapless/model';
import { isMissing } from '../statuses';
import type { IConnection, IStored } from './connection';

/** A proxy that compresses a response may change its ETag, and the server behind it knows only its own. */
const UNCOMPRESSED = { 'accept-encoding': 'identity' };

/** Reads and writes with an agent, and past the update's copies. */
export class AgentConnection implements IConnection {
  public constructor(private readonly agent: Agent) {}

  public readonly send: Send = async request => (await this.agent.request({ ...request, readsErrors: true })).response;

  public async reread(url: string): Promise<IContent | undefined> {
    try {
      const outcome = await this.agent.lookUp(url, { trusted: true, conditions: UNCOMPRESSED });
      return 'redirect' in outcome ? undefined : { quads: [], ...outcome };
    } catch (error) {
      if (error instanceof UnreadableError) {
        return error.content;
      }
      if (isMissing(error)) {
        return undefined;
      }
      throw error;
    }
  }

  public async readStored(url: string): Promise<IStored> {
    const answer = await this.agent.request({ url, headers: { accept: '*/*', ...UNCOMPRESSED } });
    if (answer.url !== url) {
      throw new Error(`The format in which the document is stored is not known, since it redirects to ${answer.url}`);
    }
    // A JSON-LD context may lead only where the document itself could.
    const reader = this.agent.from(answer);
    const parse: IStored['parse'] = async text =>
      (await reader.readText(text, mediaTypeOf(answer.response), url)).quads;
    return { ...(await this.agent.read(answer)), text: this.agent.decode(answer.response).text, parse };
  }
}
