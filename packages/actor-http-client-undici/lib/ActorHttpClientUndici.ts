import { KeysHttp } from '@comunica/context-entries';
import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type { IActionHttpClient, IActorHttpClientOutput, IActorHttpClientTest } from '@mapless/bus-http-client';
import { ActorHttpClient } from '@mapless/bus-http-client';
import { IdleOrigins } from './IdleOrigins';
import { OpenConnections } from './OpenConnections';
import { UndiciClient } from './UndiciClient';

export class ActorHttpClientUndici extends ActorHttpClient {
  private readonly idleOrigins = new IdleOrigins();
  private readonly connections = new OpenConnections();

  public async test({ context }: IActionHttpClient): Promise<TestResult<IActorHttpClientTest>> {
    return context.get(KeysHttp.fetch) ? failTest(`${this.name} cannot use the caller's fetch`) : passTest({ time: 1 });
  }

  public async run({ options }: IActionHttpClient): Promise<IActorHttpClientOutput> {
    return { client: new UndiciClient(options, this.idleOrigins, this.connections) };
  }
}
