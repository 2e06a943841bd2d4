// The engine of the static page.
import type { IContext, ISettings } from '@mapless/endpoint/internal/portable';
import { Policy, tellEvents } from '@mapless/endpoint/internal/portable';
import { messageOf } from '@mapless/model';
import { QueryEngine } from '@mapless/query-sparql';
import { POD_EXAMPLES } from './podExamples';
import type { ITask, TaskReply, TaskWish } from './messages';
import { PortSink } from './PortSink';
import { relayedFetch } from './relayedFetch';
import { tellChanges } from './tellChanges';

const SOLID_RULES = ['match', 'solid', 'paging', 'headers', 'see-also'];

const engine = new QueryEngine();

async function perform({ baseIRI, login, parameters }: ITask, port: MessagePort): Promise<TaskReply> {
  const solid = login && { follow: SOLID_RULES };
  const defaults: IContext = { baseIRI, timeout: Infinity, ...solid };
  const policy = new Policy(defaults, false);
  if (parameters === undefined) {
    const strategies: ISettings['strategies'] = await engine.strategies(defaults as object);
    // That order needs the report of an earlier run, which the page cannot give it.
    strategies.priority.available = strategies.priority.available.filter(name => name !== 'oracle');
    const { seeds, bounds } = policy;
    const examples = login ? POD_EXAMPLES : [];
    return { type: 'settings', settings: { seeds, baseIRI, strategies, focus: false, bounds, examples } };
  }
  const asked = new URLSearchParams(parameters);
  // A server's clients may not set this one, so the policy would refuse it.
  const poll = asked.has('poll') ? Number(asked.get('poll')) : undefined;
  asked.delete('poll');
  const order = policy.orderOf(asked, baseIRI);
  // Unlike a server's clients, the user asks from their own machine.
  order.context.untrustedSeeds = false;
  Object.assign(order.context, login && { login: { ...login, fetch: relayedFetch } });
  const sink = new PortSink(port);
  if (asked.has('live')) {
    const closing = new AbortController();
    port.addEventListener('message', ({ data }: MessageEvent<TaskWish>) => data === 'close' && closing.abort());
    Object.assign(order.context, { poll });
    await tellChanges(engine, order, event => sink.send(event), closing.signal);
  } else {
    // The page stops such a run by ending the worker.
    await tellEvents(engine, order, sink, new AbortController().signal);
  }
  sink.flush();
  return { type: 'end' };
}

addEventListener('message', async ({ data, ports: [port] }: MessageEvent<ITask>) => {
  const failure = (error: unknown): TaskReply => ({ type: 'failure', message: messageOf(error) });
  port.postMessage(await perform(data, port).catch(failure));
});
