import type { IChange } from '@mapless/model';
import { printable } from '@mapless/model';
import { counted } from '@mapless/model/internal';

/** The changes of an update as a unified diff of N-Triples. */
export function diffOf(changes: readonly IChange[]): string {
  const lines = changes.flatMap(({ url, created, dropped, container, deleted, inserted }) => [
    `--- ${created ? '/dev/null' : url}`,
    `+++ ${dropped ? '/dev/null' : url}${container ? ' (a new member)' : ''}`,
    ...deleted.map(line => `-${line}`),
    ...inserted.map(line => `+${line}`),
  ]);
  return lines.map(line => `${printable(line)}\n`).join('');
}

export function lineOf({ url, outcome, created, dropped, container, deleted, inserted, reason }: IChange): string {
  const whole = dropped ? ', deleted' : container ? `, new in ${container}` : created ? ', new' : '';
  const what = `${counted(deleted.length, 'triple')} out, ${inserted.length} in${whole}`;
  return `${outcome}: ${url} (${what})${reason ? `: ${reason}` : ''}`;
}
