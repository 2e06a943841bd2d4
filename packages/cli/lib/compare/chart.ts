const BAR_WIDTH = 190;
const PANEL_WIDTH = BAR_WIDTH + 60;
const LINE = 17;
const COLUMNS = 3;
/** From dark to light: the first row, half of the rows, the last row. */
const SHADES = ['#08519c', '#6baed6', '#c6dbef'];

export interface IPanel {
  title: string;
  /** For each order, the values of its bars in rising order. The last is written beside them. */
  bars: number[][];
}

/** An SVG with one panel of bars beside another, each with a line for each label. */
export function chart(title: string, labels: readonly string[], panels: readonly IPanel[]): string {
  const margin = Math.max(80, ...labels.map(label => 16 + 7 * label.length));
  const panelHeight = (labels.length + 2) * LINE;
  const width = margin + COLUMNS * PANEL_WIDTH;
  const height = 40 + Math.ceil(panels.length / COLUMNS) * panelHeight;
  const scale = BAR_WIDTH / Math.max(1, ...panels.flatMap(panel => panel.bars.flat()));
  const drawn = panels.flatMap((panel, position) => {
    const left = margin + (position % COLUMNS) * PANEL_WIDTH;
    const top = 50 + Math.floor(position / COLUMNS) * panelHeight;
    const one = (left + scale).toFixed(1);
    return [
      text(left, top, panel.title, 'font-weight="bold"'),
      `<path d="M${one} ${top + 4}v${labels.length * LINE}" stroke="#ddd"/>`,
      ...panel.bars.flatMap((values, line) => {
        const y = top + (line + 1) * LINE;
        const bar = (value: number, shade: number): string =>
          `<rect x="${left}" y="${y - 11}" width="${Math.max(1, value * scale).toFixed(1)}" height="13" fill="${SHADES[shade]}"/>`;
        return [
          ...(left === margin ? [text(left - 8, y, labels[line], 'text-anchor="end"')] : []),
          ...values.map(bar).reverse(),
          text(left + BAR_WIDTH + 6, y, values.at(-1)!.toFixed(2), 'fill="#555"'),
        ];
      }),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(margin, 22, title, 'font-size="14"'),
    ...drawn,
    '</svg>\n',
  ].join('\n');
}

function text(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;
}
