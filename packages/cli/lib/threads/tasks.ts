// What runs in each of an endpoint's threads.
import { MessageChannel, parentPort, threadId } from 'node:worker_threads';
import type { Answer } from '@mapless/endpoint/internal';
import { answerWith, sendAnswer } from '@mapless/endpoint/internal';
import type { IHost, IQueryContext } from '../engine';
import { loggerOf, loginOf } from '../input';
import { withOwnStrategies } from '../ownStrategies';
import type { ITask, IThreadSetup, ToPool } from './messages';
import { borrowedStores } from './stores';

export function tasksOf(
  { config, logLevel, logsIn, strategies }: IThreadSetup,
  host: IHost,
): (task: ITask) => Promise<void> {
  const { port1, port2 } = new MessageChannel();
  parentPort!.postMessage({ stores: port2 } satisfies ToPool, [port2]);
  const own: IQueryContext = {
    ...borrowedStores(port1),
    onNotice: (notice, about) => about === 'setup' && parentPort!.postMessage({ notice } satisfies ToPool),
  };

  async function start(): Promise<Answer> {
    const engine = withOwnStrategies(await host.engineOf(config), strategies);
    Object.assign(own, await loggerOf(logLevel), logsIn && (await loginOf()));
    // This builds the parser, which the first query would otherwise wait for.
    await engine.strategies({});
    return answerWith(engine);
  }
  // A start that failed, as a login can, is tried again for the next query.
  let started = start();
  started.catch(() => undefined);

  return ({ job, port, thread }) => {
    thread[0] = threadId;
    return sendAnswer(port, job, async ({ order }, reply, signal) => {
      const answer = await (started = started.catch(start));
      return answer(
        { ...job, order: { ...order, context: { ...order.context, ...own } as typeof order.context } },
        reply,
        signal,
      );
    });
  };
}
