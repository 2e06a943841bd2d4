import { byId } from './dom';
import { showMessages } from './messages';
import { outcomeOf } from './outcome';
import type { Run } from './Run';

/** Unchanged text is left alone, or a screen reader would say it again. */
export function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) {
    byId(id).textContent = text;
  }
  byId(id).hidden = text === '';
}

function showCount(name: string, count: number): void {
  setText(`count-${name}`, count.toLocaleString('en'));
  byId(`count-${name}`).previousElementSibling!.textContent = count === 1 ? name.replace(/s$/u, '') : name;
}

export function showStatus(run: Run): void {
  const { sentence, tone } = outcomeOf(run);
  setText('status', sentence);
  byId('status').dataset.tone = tone;
  showCount('rows', run.rows.length);
  showCount('requests', run.cost.requests);
  showCount('documents', run.documents);
  showCount('failed', run.failures.length);
  showMessages(run);
  byId('legend-changed').hidden = !run.live;
  byId('graph').nextElementSibling!.toggleAttribute('hidden', run.links.length > 0);
  byId<HTMLButtonElement>('stop').disabled = run.state !== 'running';
  for (const format of ['csv', 'json']) {
    byId<HTMLButtonElement>(format).disabled = run.rows.length === 0;
  }
}
