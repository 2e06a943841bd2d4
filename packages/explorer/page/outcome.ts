import { counted } from './dom';
import type { Run } from './Run';

const BOUNDS: Record<string, string> = {
  'max-documents': 'documents',
  'max-depth': 'depth',
  timeout: 'time',
  'max-time': 'time',
  'max-memory': 'memory',
};

/** How a run has ended. The status, the table of runs and the names of saved files all go by it. */
export interface IOutcome {
  /** The answer is `doubtful` if the walk came to its end, but rows may lie in documents that it has not read. */
  answer: 'pending' | 'whole' | 'doubtful' | 'incomplete';
  tone: '' | 'good' | 'warning' | 'bad';
  sentence: string;
  /** For where there is little room. */
  brief: string;
}

export function outcomeOf(run: Run): IOutcome {
  const { state, live } = run;
  if (live && state === 'running') {
    return liveOutcomeOf(run);
  }
  if (live && state === 'stopped') {
    return { answer: 'doubtful', tone: '', sentence: 'No longer live: the rows may be out of date', brief: 'stopped' };
  }
  if (state === 'running') {
    return { answer: 'pending', tone: '', sentence: 'Following links…', brief: 'running…' };
  }
  if (state === 'failed') {
    return { answer: 'incomplete', tone: 'bad', sentence: 'Failed', brief: 'failed' };
  }
  if (state === 'stopped') {
    return { answer: 'incomplete', tone: 'warning', sentence: 'Stopped: the answer is incomplete', brief: 'stopped' };
  }
  return endOf(run, run.report!.ended === 'limit' ? 'Done: enough rows were found' : 'Done');
}

function liveOutcomeOf(run: Run): IOutcome {
  const { isStale, change } = run.live!;
  if (isStale) {
    const sentence = 'Stale: the rows may be out of date';
    return { answer: 'doubtful', tone: 'warning', sentence, brief: 'stale' };
  }
  const counts = (['came', 'went'] as const)
    .map(mark => ({ mark, count: run.listed.filter(row => row.mark === mark).length }))
    .filter(({ count }) => count > 0)
    .map(({ mark, count }, at) => `${at === 0 ? counted(count, 'row') : count.toLocaleString('en')} ${mark}`);
  return endOf(run, change ? `Live: ${counts.join(' and ')} at ${new Date(change.time).toLocaleTimeString()}` : 'Live');
}

/** @param done How the sentence starts, if no bound has cut the walk short. */
function endOf({ report, failures, notices }: Run, done: string): IOutcome {
  const { complete, ended, openPatterns, cappedSeeds, why = [] } = report!;
  if (!complete) {
    const bound = BOUNDS[ended] ?? ended;
    const sentence = `Cut short by the bound on ${bound}: the answer is incomplete`;
    return { answer: 'incomplete', tone: 'warning', sentence, brief: `cut short by ${bound}` };
  }
  const hasGap = [...notices, ...why].some(
    ({ facts }) => facts?.kind === 'unconfirmed' || facts?.kind === 'join-missed',
  );
  const isOpen = ended === 'exhausted' && (Boolean(openPatterns?.length) || cappedSeeds || hasGap);
  const doubts = [
    ...(isOpen ? ['rows may be missing'] : []),
    ...(failures.length > 0 ? [`${counted(failures.length, 'document')} failed`] : []),
  ];
  return doubts.length > 0
    ? { answer: 'doubtful', tone: 'warning', sentence: `${done}, but ${doubts.join(', and ')}`, brief: doubts[0] }
    : { answer: 'whole', tone: 'good', sentence: done, brief: 'whole' };
}
