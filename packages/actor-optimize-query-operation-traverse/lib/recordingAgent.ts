import type { Agent } from '@mapless/look-up/internal';
import type { IHttpClient, IOptions } from '@mapless/model';
import { Recorder } from '@mapless/recording/internal';

/** An agent for `record` or `replay`. Closing the agent finishes the file. */
export async function recordingAgent(
  client: IHttpClient,
  agentOf: (client: IHttpClient) => Agent,
  options: IOptions,
  notify: (message: string) => void,
): Promise<Agent> {
  const { record, replay } = options;
  const recorder = await Recorder.open({ record, replay, notify, onError: error => agent.fail?.(error) });
  const wrapped = recorder.wrap(client, options);
  const close = (): void => {
    wrapped.close();
    recorder.close();
  };
  const agent = agentOf({ ...wrapped, close });
  return agent;
}
