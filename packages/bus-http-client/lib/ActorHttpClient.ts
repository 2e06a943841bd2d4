import type { IAction, IActorArgs, IActorOutput, IActorTest, Mediate } from '@comunica/core';
import { Actor } from '@comunica/core';
import type { IHttpClient, IOptions } from '@mapless/model';

/**
 * Gives a query its HTTP client. Comunica's own HTTP bus is mediated for each request and answers with a fetch
 * `Response`, which doubles the time for small documents.
 */
export abstract class ActorHttpClient extends Actor<
  IActionHttpClient,
  IActorHttpClientTest,
  IActorHttpClientOutput,
  undefined
> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorHttpClientArgs) {
    super(args);
  }

  /** Observers of this bus hear of each request, as they would on Comunica's. The `stats` format counts those. */
  public override async runObservable(action: IActionHttpClient): Promise<IActorHttpClientOutput> {
    const output = this.run(action, undefined);
    const { client } = await output;
    return {
      client: {
        request: request => {
          this.bus.onRun(this, action, output);
          return client.request(request);
        },
        close: () => client.close(),
      },
    };
  }
}

export interface IActionHttpClient extends IAction {
  options: IOptions;
}

export interface IActorHttpClientTest extends IActorTest {
  /** The relative cost of a request. The cheapest actor that can serve the query is chosen. */
  time: number;
}

export interface IActorHttpClientOutput extends IActorOutput {
  client: IHttpClient;
}

export type IActorHttpClientArgs = IActorArgs<IActionHttpClient, IActorHttpClientTest, IActorHttpClientOutput>;

export type MediatorHttpClient = Mediate<IActionHttpClient, IActorHttpClientOutput, IActorHttpClientTest>;
