// The module that the pool loads into each thread.
import { setTimeout } from 'node:timers/promises';
import { workerData } from 'piscina';
import { loadCommand } from '../launch';
import type { ITask } from './messages';

const tasks = loadCommand(workerData.bundle).threadTasks(workerData);

export default async (task: ITask): Promise<void> => (await tasks)(task);

/** Resolves when the thread would end if it were a process, which is once its caches are written. */
export async function finish(): Promise<void> {
  do {
    await setTimeout(10, undefined, { ref: false });
  } while (process.getActiveResourcesInfo().some(kind => kind !== 'MessagePort'));
}
