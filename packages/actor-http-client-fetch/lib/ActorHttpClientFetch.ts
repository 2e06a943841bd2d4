import { KeysHttp } from '@comunica/context-entries';
import type { TestResult } from '@comunica/core';
import { passTest } from '@comunica/core';
import type { IActionHttpClient, IActorHttpClientOutput, IActorHttpClientTest } from '@mapless/bus-http-client';
import { ActorHttpClient } from '@mapless/bus-http-client';
import { FetchClient } from './FetchClient';

export class ActorHttpClientFetch extends ActorHttpClient {
  public async test(): Promise<TestResult<IActorHttpClientTest>> {
    return passTest({ time: 2 });
  }

  public async run({ context, options }: IActionHttpClient): Promise<IActorHttpClientOutput> {
    return { client: new FetchClient(context.get(KeysHttp.fetch) ?? globalThis.fetch, options) };
  }

  protected override loginOf({ context }: IActionHttpClient): object {
    return context.get(KeysHttp.fetch) ?? globalThis.fetch;
  }
}
