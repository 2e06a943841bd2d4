import type { IDocumentChange } from '@mapless/bus-write-document';
import { spellTriple } from '@mapless/model';

/** The text of a new document. */
export function turtleOf({ inserted }: IDocumentChange): string {
  return inserted.map(triple => `${spellTriple(triple)} .\n`).join('');
}
