/** Prints a Markdown table row by row, so that a long benchmark shows its progress. */
export function printTable(...header: string[]): (...cells: (string | number)[]) => void {
  const widths = header.map((title, column) => Math.max(title.length, column === 0 ? 22 : 6));
  const print = (...cells: (string | number)[]): void => {
    const padded = cells.map((cell, at) => String(cell)[at === 0 ? 'padEnd' : 'padStart'](widths[at]));
    console.log(`| ${padded.join(' | ')} |`);
  };
  console.log();
  print(...header);
  print(...header.map((_, column) => (column === 0 ? '---' : '---:')));
  return print;
}

/** Prints a figure beside the most that it may be, and returns whether it holds. */
export function printVerdict(measure: string, figure: number, most: number): boolean {
  console.log(
    `${measure}: ${figure.toFixed(2)}; the target of at most ${most} ${figure <= most ? 'holds' : 'is MISSED'}`,
  );
  return figure <= most;
}
