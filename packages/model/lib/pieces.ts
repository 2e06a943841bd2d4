import type { IAnswerer } from './demands';
import type { ILinkExtractor, Keeps } from './strategies';

export type IPiecewise = Required<Pick<ILinkExtractor, 'extract' | 'extractFromPiece'>> &
  Pick<ILinkExtractor, 'answerer'>;

const KEEPS_ALL: Keeps = () => true;

/**
 * A link rule that can take a large document in pieces. If somebody copies the rule and puts another `extract` or
 * `answerer` in it, the copy keeps every triple, since nothing is known about what the new method needs.
 */
export function piecewise(
  extract: IPiecewise['extract'],
  extractFromPiece: IPiecewise['extractFromPiece'],
  answerer?: IAnswerer,
): IPiecewise {
  return {
    extract,
    ...(answerer && { answerer }),
    extractFromPiece(piece, follow) {
      return this.extract === extract && this.answerer === answerer ? extractFromPiece(piece, follow) : KEEPS_ALL;
    },
  };
}
