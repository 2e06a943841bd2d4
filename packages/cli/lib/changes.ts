import type { IChange } from '@mapless/model';
import { counted, printable } from '@mapless/model/lib/internal';

/** The changes of an update as a unified diff of N-Triples. */
export function diffOf(changes: readonly IChange[]): string {
  const lines = changes.flatMap(({ url, created, deleted, inserted }) => [
    `--- ${created ? '/dev/null' : url}`,
    `+++ ${url}`,
    ...deleted.map(line => `-${line}`),
    ...inserted.map(line => `+${line}`),
  ]);
  return lines.map(line => `${printable(line)}\n`).join('');
}

export function lineOf({ url, outcome, created, deleted, inserted, reason }: IChange): string {
  const what = `${counted(deleted.length, 'triple')} out, ${inserted.length} in${created ? ', new' : ''}`;
  return `${outcome}: ${url} (${what})${reason ? `: ${reason}` : ''}`;
}
