import { byId, counted, duration } from './dom';
import type { Run } from './Run';

const BOUNDS: Record<string, string> = {
  'max-documents': 'documents',
  'max-depth': 'depth',
  timeout: 'time',
  'max-time': 'time',
  'max-memory': 'memory',
};

function verdictOf({ state, report, failures }: Run): [text: string, tone: string] {
  if (state === 'running') {
    return ['Following links…', ''];
  }
  if (state !== 'ended') {
    return state === 'failed' ? ['Failed', 'bad'] : ['Stopped: the answer is incomplete', 'warning'];
  }
  const { complete, ended, openPatterns } = report!;
  if (!complete) {
    return [`Cut short by the bound on ${BOUNDS[ended] ?? ended}: the answer is incomplete`, 'warning'];
  }
  if (ended === 'exhausted' && openPatterns?.length) {
    return ['Done, but rows may be missing', 'warning'];
  }
  const text = ended === 'limit' ? 'Done: enough rows were found' : 'Done';
  return [failures.length > 0 ? `${text}, but ${counted(failures.length, 'document')} failed` : text, 'good'];
}

/** Unchanged text is left alone, or a screen reader would say it again. */
export function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) {
    byId(id).textContent = text;
  }
  byId(id).hidden = text === '';
}

export function showStatus(run: Run): void {
  const [text, tone] = verdictOf(run);
  setText('status', text);
  byId('status').dataset.tone = tone;
  setText('count-rows', run.rows.length.toLocaleString('en'));
  setText('count-documents', run.documents.toLocaleString('en'));
  setText('count-failed', run.failures.length.toLocaleString('en'));
  setText('time-first', run.times.length > 0 ? duration(run.times[0]) : '–');
  setText('time-total', duration(run.totalMs));
  setText('message', run.messages.join('\n'));
  byId('graph').nextElementSibling!.toggleAttribute('hidden', run.links.length > 0);
  byId<HTMLButtonElement>('stop').disabled = run.state !== 'running';
  for (const format of ['csv', 'json']) {
    byId<HTMLButtonElement>(format).disabled = run.rows.length === 0;
  }
}
