import { element } from './dom';
import { outcomeOf } from './outcome';
import type { Run } from './Run';
import { textOf } from './terms';

const NAMES = {
  whole: 'rows',
  doubtful: 'rows-maybe-incomplete',
  incomplete: 'rows-incomplete',
  pending: 'rows-incomplete',
};

/** Saves the rows in one of SPARQL's result formats. The name says if they are not the whole answer. */
export function download(run: Run, format: 'csv' | 'json'): void {
  const href = URL.createObjectURL(new Blob([format === 'csv' ? csvOf(run) : jsonOf(run)]));
  element('a', { href, download: `${NAMES[outcomeOf(run).answer]}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function csvOf({ head, rows }: Run): string {
  const field = (text: string): string => (/[",\r\n]/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = [head!.variables, ...rows.map(({ values }) => values.map(textOf))];
  return lines.map(line => `${line.map(field).join(',')}\r\n`).join('');
}

function jsonOf({ head, rows }: Run): string {
  const vars = head!.variables;
  if (head!.form === 'boolean') {
    return JSON.stringify({ head: {}, boolean: rows[0].values[0]?.value === 'true' });
  }
  const bindings = rows.map(({ values }) =>
    Object.fromEntries(vars.map((name, at) => [name, values[at] ?? undefined])),
  );
  return JSON.stringify({ head: { vars }, results: { bindings } });
}
