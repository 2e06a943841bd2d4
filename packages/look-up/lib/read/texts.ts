import type { IReadTask } from '@mapless/model';

/** How many characters are parsed between two turns of the event loop. That takes some tens of milliseconds. */
export const PIECE_LENGTH = 2 ** 18;

/** Hands a parser the text piece by piece, so that a long one does not stall the event loop. */
export async function inPieces(
  { text, pause }: Pick<IReadTask, 'text' | 'pause'>,
  write: (piece: string) => unknown,
): Promise<void> {
  for (let start = 0; start < text.length;) {
    // The two halves of a character stay together.
    const end = start + PIECE_LENGTH + ((text.codePointAt(start + PIECE_LENGTH - 1) ?? 0) > 0xffff ? 1 : 0);
    if (start > 0) {
      await pause();
    }
    write(text.slice(start, end));
    start = end;
  }
}

/** The number of the line that holds a position. The first line is 1. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) {
    line++;
  }
  return line;
}
