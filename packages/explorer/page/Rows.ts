import { byId, clipped, element } from './dom';
import { RowOrder } from './RowOrder';
import type { Run } from './Run';
import { Shortener } from './Shortener';
import { setText } from './status';
import { shortText, termView } from './terms';

/** As in the style sheet. */
const ROW_HEIGHT = 28;
const MARGIN_ROWS = 6;
/** Columns get their widths from the first rows. */
const SAMPLE_ROWS = 30;
/** What of a cell's width is not for its text. */
const CELL_PADDING = 14;
const MARKS = { came: '+', went: '−' };

/** The table of rows. Only those in view are in the page. */
export class Rows {
  private readonly header = element('div', { role: 'row', 'aria-rowindex': 1 });
  private readonly body = element('div', { role: 'rowgroup' });
  private readonly filter = byId<HTMLInputElement>('filter');
  /** By the index of the row in its run. */
  private readonly shown = new Map<number, HTMLElement>();
  private run?: Run;
  private listed?: Run['listed'];
  private order?: RowOrder;
  private chosen?: number;
  private sampled = -1;
  /** For each column, what fits its IRIs into its width. */
  private shorteners: Shortener[] = [];
  private widths: number[] = [];
  private readonly ruler = element('canvas').getContext('2d')!;

  public constructor(
    private readonly grid: HTMLElement,
    private readonly onChoose: (index: number) => void,
  ) {
    grid.addEventListener('scroll', () => this.draw());
    grid.addEventListener('keydown', event => this.onKey(event));
    this.filter.addEventListener('input', () => {
      this.order?.filterBy(this.filter.value);
      grid.scrollTop = 0;
      this.draw();
    });
    new ResizeObserver(() => this.draw()).observe(grid);
  }

  public show(run: Run, chosen?: number): void {
    if (run !== this.run) {
      this.run = run;
      this.order = new RowOrder(run);
      // The filter of one answer would hide the rows of the next.
      this.filter.value = '';
      this.sampled = -1;
      this.grid.replaceChildren();
    }
    if (run.listed !== this.listed) {
      this.listed = run.listed;
      this.sampled = Math.min(this.sampled, 0);
      this.shown.clear();
      this.body.replaceChildren();
    }
    this.chosen = chosen;
    this.draw();
  }

  private draw(): void {
    const { run, order, grid, shown, chosen } = this;
    if (!run || !order) {
      return;
    }
    const indexes = order.indexes();
    this.tellCount(run, indexes.length);
    if (!run.head) {
      return;
    }
    this.layOut(run, run.head.variables);
    this.body.style.height = `${indexes.length * ROW_HEIGHT}px`;
    grid.setAttribute('aria-rowcount', String(indexes.length + 1));
    const first = Math.max(0, Math.floor(grid.scrollTop / ROW_HEIGHT) - MARGIN_ROWS);
    const inView = indexes.slice(first, first + Math.ceil(grid.clientHeight / ROW_HEIGHT) + 2 * MARGIN_ROWS);
    for (const [index, row] of shown) {
      if (!inView.includes(index)) {
        row.remove();
        shown.delete(index);
      }
    }
    // A row that stays keeps its element, or a click on it would be lost while rows arrive.
    inView.forEach((index, at) => {
      const row = shown.get(index) ?? this.rowView(run, index);
      shown.set(index, row);
      if (this.body.children[at] !== row) {
        this.body.insertBefore(row, this.body.children[at] ?? null);
      }
      row.style.top = `${(first + at) * ROW_HEIGHT}px`;
      row.setAttribute('aria-rowindex', String(first + at + 2));
      row.setAttribute('aria-selected', String(index === chosen));
    });
    grid.setAttribute('aria-activedescendant', (chosen !== undefined && shown.get(chosen)?.id) || '');
  }

  private tellCount({ listed: rows, state, live }: Run, count: number): void {
    const none = state === 'running' && !live ? 'No row yet.' : 'No rows.';
    const hidden = `No row has “${clipped(this.filter.value.trim(), 40)}”.`;
    setText('no-rows', count > 0 || state === 'failed' ? '' : rows.length > 0 ? hidden : none);
    const share = `${count.toLocaleString('en')} of ${rows.length.toLocaleString('en')}`;
    setText('count-shown', count < rows.length ? share : '');
  }

  private headerView(name: string, column: number): HTMLElement {
    const termOrder = import('./termOrder');
    const button = element('button', { type: 'button', title: `Sort by ?${name}` }, `?${name}`);
    const cell = element('div', { role: 'columnheader' }, button);
    button.addEventListener('click', async () => {
      const direction = this.order!.sortBy(column, await termOrder);
      [...this.header.children].forEach(other => other.removeAttribute('aria-sort'));
      cell.setAttribute('aria-sort', direction);
      this.grid.scrollTop = 0;
      this.draw();
    });
    return cell;
  }

  private layOut(run: Run, variables: string[]): void {
    if (this.sampled < 0) {
      const cells = variables.map((name, column) => this.headerView(name, column));
      this.header.replaceChildren(element('div', { role: 'columnheader' }, '#'), ...cells);
      this.grid.append(this.header, this.body);
    }
    this.grid.style.setProperty('--number', `${20 + 9 * String(run.listed.length).length}px`);
    const sample = run.listed.slice(0, SAMPLE_ROWS);
    const hasNewSample = sample.length > this.sampled;
    if (hasNewSample) {
      this.sampled = sample.length;
      this.shorteners = variables.map(
        (_, at) =>
          new Shortener(sample.flatMap(({ values }) => (values[at]?.type === 'uri' ? shortText(values[at], run) : []))),
      );
      const lengths = variables.map((name, at) =>
        Math.max(name.length, ...sample.map(({ values }) => shortText(values[at], run).length)),
      );
      const columns = lengths.map(length => `minmax(80px, ${Math.min(length, 24) + 4}fr)`);
      this.grid.style.setProperty('--columns', `var(--number) ${columns.join(' ')}`);
      this.grid.style.setProperty('--width', `${64 + 110 * variables.length}px`);
    }
    const widths = [...this.header.children].slice(1).map(cell => cell.clientWidth - CELL_PADDING);
    if (hasNewSample || widths.join() !== this.widths.join()) {
      this.widths = widths;
      const { fontSize, fontFamily } = getComputedStyle(this.grid);
      this.ruler.font = `${fontSize} ${fontFamily}`;
      this.shown.forEach((row, index) => row.replaceChildren(...this.cellsOf(run, index)));
    }
  }

  private cellsOf(run: Run, index: number): HTMLElement[] {
    const { values, number, mark } = run.listed[index];
    const cells = values.map((term, at) => {
      const text = shortText(term, run);
      const fits = (shorter: string): boolean => this.ruler.measureText(shorter).width <= this.widths[at];
      const fitted = term?.type === 'uri' ? this.shorteners[at].fitted(text, fits) : text;
      return element('div', { role: 'gridcell' }, termView(term, 250, fitted));
    });
    return [
      element('div', { role: 'rowheader', title: mark ? `It ${mark}` : '' }, mark ? MARKS[mark] : String(number)),
      ...cells,
    ];
  }

  private rowView(run: Run, index: number): HTMLElement {
    const row = element(
      'div',
      { role: 'row', id: `row-${index}`, class: run.listed[index].mark ?? '' },
      ...this.cellsOf(run, index),
    );
    row.addEventListener('click', () => this.onChoose(index));
    return row;
  }

  private onKey(event: KeyboardEvent): void {
    const { grid } = this;
    const indexes = this.order?.indexes() ?? [];
    const count = indexes.length;
    const page = Math.floor(grid.clientHeight / ROW_HEIGHT) - 1;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: count, Home: -count }[event.key];
    if (step !== undefined && count > 0) {
      event.preventDefault();
      const place = Math.max(0, Math.min(count - 1, indexes.indexOf(this.chosen ?? -1) + step));
      // The header covers the height of one row.
      const least = (place + 2) * ROW_HEIGHT - grid.clientHeight;
      grid.scrollTop = Math.min(place * ROW_HEIGHT, Math.max(grid.scrollTop, least));
      this.chosen = indexes[place];
      this.onChoose(this.chosen);
    }
  }
}
