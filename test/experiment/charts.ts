import { figuresOf, MEASURES } from './summary';
import type { ICase } from './trial';

const LABEL_WIDTH = 80;
const BAR_WIDTH = 190;
const PANEL_WIDTH = BAR_WIDTH + 60;
const LINE = 17;
const COLUMNS = 3;
/** From dark to light: the first row, half of the rows, the last row. */
const SHADES = ['#08519c', '#6baed6', '#c6dbef'];

interface IPanel {
  title: string;
  /** For each order, the values of its bars in rising order. The last is written beside them. */
  bars: number[][];
}

/** For each measure, each order's look-ups as a multiple of breadth-first's. */
export function meansChart(cases: readonly ICase[], orders: readonly string[]): string {
  const panels = MEASURES.map((name, measure) => ({
    title: `To the ${name}`.replace('the half', 'half'),
    bars: orders.map(order => [figuresOf(cases, order, measure).mean]),
  }));
  return chart(
    `Look-ups as a multiple of bfs (geometric mean of ${cases.length} cases; less is better)`,
    orders,
    panels,
  );
}

/** For each query over one Web, the relative response times, as in the paper's Figure 2. */
export function queriesChart(cases: readonly ICase[], orders: readonly string[]): string {
  const panels = cases.map(({ query, lookUps, rows, times }) => ({
    title: `${query}: ${rows} rows, ${lookUps} look-ups`,
    bars: orders.map(order => times[order].map(time => time / lookUps)),
  }));
  return chart('Part of the walk before the first row (dark), half the rows, and the last row (light)', orders, panels);
}

function chart(title: string, orders: readonly string[], panels: readonly IPanel[]): string {
  const panelHeight = (orders.length + 2) * LINE;
  const width = LABEL_WIDTH + COLUMNS * PANEL_WIDTH;
  const height = 40 + Math.ceil(panels.length / COLUMNS) * panelHeight;
  const scale = BAR_WIDTH / Math.max(1, ...panels.flatMap(panel => panel.bars.flat()));
  const drawn = panels.flatMap((panel, position) => {
    const left = LABEL_WIDTH + (position % COLUMNS) * PANEL_WIDTH;
    const top = 50 + Math.floor(position / COLUMNS) * panelHeight;
    const one = (left + scale).toFixed(1);
    return [
      text(left, top, panel.title, 'font-weight="bold"'),
      `<path d="M${one} ${top + 4}v${orders.length * LINE}" stroke="#ddd"/>`,
      ...panel.bars.flatMap((values, line) => {
        const y = top + (line + 1) * LINE;
        const bar = (value: number, shade: number): string =>
          `<rect x="${left}" y="${y - 11}" width="${Math.max(1, value * scale).toFixed(1)}" height="13" fill="${SHADES[shade]}"/>`;
        return [
          ...(left === LABEL_WIDTH ? [text(left - 8, y, orders[line], 'text-anchor="end"')] : []),
          ...values.map(bar).reverse(),
          text(left + BAR_WIDTH + 6, y, values.at(-1)!.toFixed(2), 'fill="#555"'),
        ];
      }),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(LABEL_WIDTH, 22, title, 'font-size="14"'),
    ...drawn,
    '</svg>\n',
  ].join('\n');
}

function text(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;
}
