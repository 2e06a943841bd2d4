import { element } from './dom';
import type { Run } from './Run';
import { shortUrl, termView, textOf } from './terms';

/** As in the style sheet. */
const ROW_HEIGHT = 28;
const MARGIN_ROWS = 6;
/** Columns get their widths from the first rows. */
const SAMPLE_ROWS = 30;

/** The table of rows. Only those in view are in the page. */
export class Rows {
  private readonly header = element('div', { role: 'row', 'aria-rowindex': 1 });
  private readonly body = element('div', { role: 'rowgroup' });
  private readonly shown = new Map<number, HTMLElement>();
  private run?: Run;
  private chosen?: number;
  private sampled = -1;

  public constructor(
    private readonly grid: HTMLElement,
    private readonly onChoose: (index: number) => void,
  ) {
    grid.addEventListener('scroll', () => this.draw());
    grid.addEventListener('keydown', event => this.onKey(event));
    new ResizeObserver(() => this.draw()).observe(grid);
  }

  public show(run: Run, chosen?: number): void {
    if (run !== this.run) {
      this.run = run;
      this.sampled = -1;
      this.shown.clear();
      this.body.replaceChildren();
      this.grid.replaceChildren();
    }
    this.chosen = chosen;
    this.draw();
  }

  private draw(): void {
    const { run, grid, shown, chosen } = this;
    if (!run?.head) {
      return;
    }
    this.layOut(run, run.head.variables);
    const first = Math.max(0, Math.floor(grid.scrollTop / ROW_HEIGHT) - MARGIN_ROWS);
    const end = Math.min(run.rows.length, first + Math.ceil(grid.clientHeight / ROW_HEIGHT) + 2 * MARGIN_ROWS);
    this.body.style.height = `${run.rows.length * ROW_HEIGHT}px`;
    grid.setAttribute('aria-rowcount', String(run.rows.length + 1));
    for (const [index, row] of shown) {
      if (index < first || index >= end) {
        row.remove();
        shown.delete(index);
      }
    }
    // A row that stays keeps its element, or a click on it would be lost while rows arrive.
    for (let index = end - 1; index >= first; index--) {
      if (!shown.has(index)) {
        shown.set(index, this.body.insertBefore(this.rowView(run, index), shown.get(index + 1) ?? null));
      }
      shown.get(index)!.setAttribute('aria-selected', String(index === chosen));
    }
    grid.setAttribute('aria-activedescendant', (chosen !== undefined && shown.get(chosen)?.id) || '');
  }

  private layOut(run: Run, variables: string[]): void {
    if (this.sampled < 0) {
      const names = ['#', ...variables.map(name => `?${name}`)];
      this.header.replaceChildren(...names.map(name => element('div', { role: 'columnheader' }, name)));
      this.grid.append(this.header, this.body);
    }
    this.grid.style.setProperty('--number', `${20 + 9 * String(run.rows.length).length}px`);
    const sample = run.rows.slice(0, SAMPLE_ROWS);
    if (sample.length > this.sampled) {
      this.sampled = sample.length;
      const lengths = variables.map((name, at) =>
        Math.max(name.length, ...sample.map(({ values }) => shortUrl(textOf(values[at]), run).length)),
      );
      const columns = lengths.map(length => `minmax(80px, ${Math.min(length, 30) + 4}fr)`);
      this.grid.style.setProperty('--columns', `var(--number) ${columns.join(' ')}`);
      this.grid.style.setProperty('--width', `${64 + 110 * variables.length}px`);
    }
  }

  private rowView(run: Run, index: number): HTMLElement {
    const cells = run.rows[index].values.map(term =>
      element(
        'div',
        { role: 'gridcell' },
        termView(term, 200, term?.type === 'uri' ? shortUrl(term.value, run) : undefined),
      ),
    );
    const attributes = { role: 'row', id: `row-${index}`, 'aria-rowindex': index + 2 };
    const row = element('div', attributes, element('div', { role: 'rowheader' }, String(index + 1)), ...cells);
    row.style.top = `${index * ROW_HEIGHT}px`;
    row.addEventListener('click', () => this.onChoose(index));
    return row;
  }

  private onKey(event: KeyboardEvent): void {
    const { grid } = this;
    const count = this.run?.rows.length ?? 0;
    const page = Math.floor(grid.clientHeight / ROW_HEIGHT) - 1;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: count, Home: -count }[event.key];
    if (step !== undefined && count > 0) {
      event.preventDefault();
      const index = Math.max(0, Math.min(count - 1, (this.chosen ?? -1) + step));
      // The header covers the height of one row.
      const least = (index + 2) * ROW_HEIGHT - grid.clientHeight;
      grid.scrollTop = Math.min(index * ROW_HEIGHT, Math.max(grid.scrollTop, least));
      this.chosen = index;
      this.onChoose(index);
    }
  }
}
