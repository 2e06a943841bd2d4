import type { ILinkExtractor, Keeps } from './strategies';

export type IPiecewise = Required<Pick<ILinkExtractor, 'extract' | 'extractFromPiece'>>;

const KEEPS_ALL: Keeps = () => true;

/**
 * The two methods of a link rule that can take a large document in pieces. If somebody copies the rule and puts another
 * `extract` in it, the copy keeps every triple, since nothing is known about what the new method needs.
 */
export function piecewise(
  extract: IPiecewise['extract'],
  extractFromPiece: IPiecewise['extractFromPiece'],
): IPiecewise {
  return {
    extract,
    extractFromPiece(piece, follow) {
      return this.extract === extract ? extractFromPiece(piece, follow) : KEEPS_ALL;
    },
  };
}
