import type { IReplacement } from '@mapless/bus-write-document';
import { formatTerm, messageOf, spellTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Token } from 'n3';
import { Lexer } from 'n3';

/** The formats that hold nothing but triples, comments and declarations, and whether each has `false` and `4.50`. */
const HAS_BARE_LITERALS = new Map([
  ['text/turtle', true],
  ['application/trig', true],
  ['application/n-triples', false],
  ['application/n-quads', false],
]);

/**
 * The new text of a document: its comments and declarations in their order, and then one line for each triple.
 * Throws if something could be lost that way.
 */
export function rewrite({ mediaType, text, triples, conditions }: Omit<IReplacement, 'parse'>): string {
  const hasBareLiterals = HAS_BARE_LITERALS.get(mediaType);
  if (hasBareLiterals === undefined) {
    throw new Error(
      `The document is stored as ${mediaType || 'an unknown format'}, and to replace it would lose all that is no triple`,
    );
  }
  if (!conditions['if-match']) {
    throw new Error('Without a strong ETag, to replace the document could undo an edit by somebody else');
  }
  const write = hasBareLiterals ? spellTerm : quoted;
  const lines = triples.map(
    ({ subject, predicate, object }) => `${[subject, predicate, object].map(write).join(' ')} .`,
  );
  return [...commentsAndDeclarations(text), ...lines].map(line => `${line}\n`).join('');
}

/** A term as it was spelt, but for a number or a boolean, which gets its quotation marks and its datatype. */
function quoted(term: RDF.Term): string {
  return term.termType === 'Quad' || (term.termType === 'Literal' && !term.language)
    ? formatTerm(term)
    : spellTerm(term);
}

function commentsAndDeclarations(text: string): string[] {
  const lines: string[] = [];
  /** The declaration whose last token is still to come. */
  let open: string | undefined;
  for (const { type, value } of tokensOf(text)) {
    if (type === 'comment') {
      lines.push(`#${value}`);
    } else if (/^@?(?:prefix|base|version)$/u.test(type.toLowerCase()) && !open) {
      open = `@${type.toLowerCase().replace('@', '')}`;
    } else if (open && type === 'prefix') {
      open += ` ${value}:`;
    } else if (open) {
      lines.push(`${open} ${type === 'IRI' ? `<${value}>` : JSON.stringify(value)} .`);
      open = undefined;
    }
  }
  return lines;
}

function tokensOf(text: string): Token[] {
  try {
    return new Lexer({ comments: true, n3: false }).tokenize(text);
  } catch (cause) {
    throw new Error(`The document's comments cannot be told from its triples (${messageOf(cause)})`, { cause });
  }
}
